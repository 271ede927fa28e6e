#pragma once

#include <string>
#include <utility>
#include <vector>

#include "certmdp/formats/json/json.hpp"
#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/formats/results/shards.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {

/// A result as JSON. Move a large one in.
template <typename Result>
Json written(Result result) {
  Json json;
  map_json(JsonSlot::for_writing(json), result);
  return json;
}

/// The text of a result's file.
template <typename Result>
std::string saved_text(Result result) {
  return to_text(written(std::move(result)));
}

/// The text of a shard's file, from what every shard has alike and an outcome for each task of the run.
template <typename Plan, typename Outcome>
std::string shard_text(Plan plan, const Shard& shard, std::vector<Outcome> outcomes) {
  return to_text(shard_result(written(std::move(plan)), shard, written(std::move(outcomes))));
}

/// Reads a saved result, and refuses any other file.
Json read_result(const std::string& path);

/// Runs work that reads a saved result. A key that is missing or of the wrong type there is bad input, not a bug.
template <typename Work>
decltype(auto) from_saved_result(const std::string& place, Work work) {
  return at_place(place, [&] {
    try {
      return work();
    } catch (const Json::exception& error) {
      refuse("the result is damaged: {}", error.what());
    }
  });
}

}  // namespace certmdp
