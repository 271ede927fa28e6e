#include "certmdp/commands/reproduce/reproduce_result.hpp"

#include <algorithm>
#include <array>

namespace certmdp {

bool ReproduceResult::is_sound() const {
  return std::ranges::all_of(parts, [](const FinishedPart& part) { return part.outcome.is_sound; });
}

std::size_t ReproduceResult::count(Agreement agreement) const {
  std::size_t total = 0;
  for (const FinishedPart& part : parts) {
    total += static_cast<std::size_t>(std::ranges::count(part.outcome.comparisons, agreement, &Comparison::agreement));
  }
  return total;
}

std::string_view agreement_name(Agreement agreement) {
  constexpr std::array<std::string_view, 3> kNames{"reproduced", "differs", "not determined"};
  return kNames.at(static_cast<std::size_t>(agreement));
}

}  // namespace certmdp
