#pragma once

#include <cstdint>

#include "app/command.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/formats/results/shards.hpp"

namespace certmdp {

// Options that several commands share, and their readers.

/// FILE and everything that overrides it, but for the names in `without`.
std::vector<Option> model_options(const std::vector<std::string>& without = {});
/// For a command whose --tau is a list.
LoadOptions read_options_but_tau(const Arguments& arguments);
LoadedCase load_model(const Arguments& arguments);

Option digits_option();
Option cap_option();

Option seed_option();
std::uint64_t read_seed(const Arguments& arguments);

Option no_filter_option();

Option shard_option();
std::optional<Shard> read_shard(const Arguments& arguments);

}  // namespace certmdp
