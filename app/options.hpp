#pragma once

#include <cstdint>

#include "app/command.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/formats/results/shards.hpp"

namespace certmdp {

// Options that several commands share, each with its reader.

/// FILE and everything that overrides it, but for the names in `without`.
std::vector<Option> model_options(const std::vector<std::string>& without = {});
LoadOptions read_load_options(const Arguments& arguments);
LoadedCase load_model(const Arguments& arguments);

Option digits_option();
long read_digits(const Arguments& arguments);

Option cap_option();
std::optional<long> read_cap(const Arguments& arguments);

Option seed_option();
std::uint64_t read_seed(const Arguments& arguments);

Option no_filter_option();

Option shard_option();
std::optional<Shard> read_shard(const Arguments& arguments);

}  // namespace certmdp
