#include "certmdp/commands/reproduce/illustrations.hpp"

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/constraint.hpp"
#include "certmdp/core/theory/discrete_time.hpp"
#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/render/plot.hpp"

namespace certmdp {

void add_limit_illustration(Document& document) {
  const Case problem = parse_case(R"({
    "discount_rate": 1, "tau": 1, "initial": 0, "policy": "uniform",
    "rates": [[[0, 1], [0, 3]], [[2, 0], [1, 0]]], "rewards": [[1, 2], [4, 3]],
    "perturbed": {"rates": [[[0, 2], [0, 3]], [[2, 0], [0.5, 0]]], "rewards": [[1, 2], [3, 3.5]]}})");
  const Evaluation evaluation(problem, Precision{});
  const Constraint constraint = local_set(evaluation);
  Series curve{"local_constraint", {}};
  for (long exponent = -10; exponent <= 5; ++exponent) {
    const Ball tau = evaluation.enclose(power(2, exponent));
    curve.points.emplace_back(tau.approximate(), constraint.at(tau).approximate());
  }
  const auto level = [&](const std::string& name, const Ball& value) {
    return Series{name,
                  {{curve.points.front().first, value.approximate()}, {curve.points.back().first, value.approximate()}},
                  SeriesStyle::dashed};
  };
  document.figure("constraint-against-tau",
                  "Proposition 3.8 on a model with two states and two actions: the constraint falls from its τ → 0 "
                  "limit to its τ → ∞ limit.",
                  line_plot({"τ", true}, {"constraint"},
                            {curve, level("limit as τ → 0", constraint.hard_limit()),
                             level("limit as τ → ∞", constraint.mean_limit())}));
}

void add_discrete_time_illustration(Document& document) {
  Case problem = parse_case(kThreeStateChain);
  const Evaluation evaluation(problem, Precision{});
  problem.perturbed = problem.baseline;
  const Evaluation unperturbed(problem, Precision{});
  const double continuous = local_set(evaluation).at(evaluation.tau()).approximate();
  std::vector<Series> series{{"discrete time", {}, SeriesStyle::marked},
                             {"discrete time, unperturbed", {}, SeriesStyle::marked},
                             {"floor over all perturbations", {}, SeriesStyle::marked},
                             {"continuous time", {}, SeriesStyle::dashed}};
  for (const int steps : {1, 3, 10, 30, 100, 300, 1000, 3000, 10'000}) {
    const DiscreteTime discrete(evaluation, steps);
    series[0].points.emplace_back(steps, discrete.constraint().approximate());
    series[1].points.emplace_back(steps, DiscreteTime(unperturbed, steps).constraint().approximate());
    series[2].points.emplace_back(steps, discrete.floor().approximate());
    series[3].points.emplace_back(steps, continuous);
  }
  document.figure(
      "discrete-time-growth",
      "Example 3.7 on the chain 0⇄1⇄2. The discrete-time constraint grows like N and its floor like √N, so the "
      "set empties at any ε. The continuous-time constraint does not depend on N.",
      line_plot({"steps N", true}, {"constraint", true}, series));
}

}  // namespace certmdp
