#pragma once

#include <cstdint>
#include <vector>

#include "certmdp/core/claims/entry.hpp"
#include "certmdp/formats/json/json.hpp"
#include "certmdp/formats/results/shards.hpp"

namespace certmdp {

struct VerifySettings {
  std::uint64_t seed = 1;
  /// For each sampled entry.
  std::size_t cases = 1000;
  std::optional<long> cap_bits;
  /// Further arguments that a replay command needs.
  std::string replay_suffix;
  bool use_filter = true;
};

/// Runs the shard's part of the work on all threads. The work is a list of tasks that depends only on the entries
/// and the settings; the result has an entry for each task, which is null for those of other shards.
Json run_verification(const std::vector<Entry>& entries, const VerifySettings& settings, const Shard& shard = {});

/// The "claims" of a result, from the outcomes of all the tasks.
Json assemble_claims(const std::vector<Entry>& entries, const VerifySettings& settings, const Json& outcomes);

}  // namespace certmdp
