#include "certmdp/commands/reproduce/parts.hpp"

#include <algorithm>
#include <array>

#include "certmdp/commands/reproduce/exact_parts.hpp"
#include "certmdp/commands/reproduce/learning/parts.hpp"

namespace certmdp {

std::vector<Part> library_parts() {
  std::vector<Part> parts = exact_parts();
  std::ranges::move(learning_parts(), std::back_inserter(parts));
  return parts;
}

Json part_to_json(const Part& part, const PartResult& result) {
  constexpr std::array<const char*, 3> kVerdicts{"reproduced", "differs", "not determined"};
  Json comparisons = Json::array();
  for (const Comparison& each : result.comparisons) {
    comparisons.push_back({{"what", each.what},
                           {"paper", each.paper},
                           {"ours", each.ours},
                           {"verdict", kVerdicts.at(static_cast<std::size_t>(each.agreement))}});
  }
  return {{"name", part.name},        {"title", part.title},        {"summary", result.summary},
          {"sound", result.is_sound}, {"comparisons", comparisons}, {"body", result.body.blocks()}};
}

}  // namespace certmdp
