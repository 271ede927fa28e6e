#pragma once

#include <string>
#include <vector>

#include "certmdp/formats/json/json.hpp"

namespace certmdp {

/// One of `count` parts of a list of tasks.
struct Shard {
  /// From 1.
  std::size_t index = 1;
  std::size_t count = 1;

  [[nodiscard]] bool owns(std::size_t task) const { return task % count + 1 == index; }
};

/// "2/8"
Shard parse_shard(std::string_view text);

/// The result of a shard: `head`, which every shard of a run has alike, and its own entries of `outcomes`.
Json shard_result(Json head, const Shard& shard, const Json& outcomes);

struct MergedShards {
  Json head;
  Json outcomes;
};

/// Takes file names with their results. Refuses shards that are missing, repeated or from different runs, by name.
MergedShards merge_shards(std::vector<std::pair<std::string, Json>> shards);

}  // namespace certmdp
