#include "certmdp/commands/falsify/score.hpp"

#include <algorithm>
#include <cmath>

namespace certmdp::conjecture {
namespace {

double log_of(const Gap& gap, Scale scale, double widest) {
  const double log_gap = log((scale == Scale::relative ? gap.relative : gap.absolute).midpoint()).approximate();
  return std::isnan(log_gap) ? widest : std::clamp(log_gap, -widest, widest);
}

}  // namespace

Score score_of(const Reading& reading, Scale scale) {
  using Stage = Score::Stage;
  constexpr double kWidestSlack = 1e300;
  // Meeting one more assumption outweighs any distance from the others.
  constexpr double kWidestDistance = 200;
  const Truth& truth = reading.deciding();
  if (reading.is_met()) {
    return truth.gap && truth.undefined.empty() ? Score{Stage::slack, log_of(*truth.gap, scale, kWidestSlack)}
                                                : Score{Stage::no_slack, 0};
  }
  const bool has_distance = truth.gap && truth.verdict == Verdict::fails;
  return {Stage::unmet, 2 * kWidestDistance * static_cast<double>(reading.open_assumptions) +
                            (has_distance ? log_of(*truth.gap, scale, kWidestDistance) : kWidestDistance)};
}

}  // namespace certmdp::conjecture
