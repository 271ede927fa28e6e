#include "certmdp/core/theory/discrete_time.hpp"

#include <fmt/core.h>

#include "certmdp/commands/reproduce/exact_parts.hpp"
#include "certmdp/commands/reproduce/illustrations.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/theory/constraint.hpp"
#include "certmdp/formats/case/case_reader.hpp"

namespace certmdp {

PartResult reproduce_discrete_time(const ReproduceSettings& /*settings*/) {
  Case problem = parse_case(kThreeStateChain);
  const Evaluation evaluation(problem, Precision{});
  problem.perturbed = problem.baseline;
  const Evaluation unperturbed(problem, Precision{});
  const std::string continuous = to_text(local_set(evaluation).at(evaluation.tau()), 10);
  std::vector<Row> rows;
  bool is_linear = true;
  bool floor_grows = true;
  Ball floor;
  Ball still;
  Balls constraints;
  for (const int steps : {10, 100, 1000, 10'000}) {
    const DiscreteTime discrete(evaluation, steps);
    still = DiscreteTime(unperturbed, steps).constraint();
    is_linear = is_linear && at_least(still, steps) == Verdict::holds;
    floor_grows = floor_grows && greater(discrete.floor(), 2 * floor) == Verdict::holds;
    floor = discrete.floor();
    constraints.push_back(discrete.constraint());
    rows.push_back(
        {std::to_string(steps), to_text(constraints.back(), 10), to_text(floor, 10), to_text(still, 10), continuous});
  }
  PartResult result;
  result.summary = fmt::format(
      "From N = 10 to 10,000 the discrete-time constraint goes from {} to {}; the continuous-time one is {} at every "
      "N.",
      to_text(constraints.front(), 10), to_text(constraints.back(), 10), continuous);
  result.comparisons = {
      compared({{"Example 3.7"}, "The constraint without a perturbation", "of order N"},
               to_text(still, 10) + " at N = 10,000", match_if(is_linear)),
      compared({{"Example 3.7"}, "The discrete-time set as N grows", "becomes empty"},
               "no perturbed model is below " + to_text(floor, 10) + " at N = 10,000", match_if(floor_grows))};
  result.body.paragraph(
      "The chain is 0⇄1⇄2 with every rate 1, started in 0, and r = 1. The perturbed model has 0→1 at rate 2 and 1→2 at "
      "rate 4.");
  result.body.table({"N", "discrete_constraint", "discrete_floor", "unperturbed", "local_constraint"}, rows);
  add_discrete_time_illustration(result.body);
  return result;
}

}  // namespace certmdp
