#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/reproduce/bundled_models.hpp"
#include "certmdp/commands/reproduce/exact_parts.hpp"
#include "certmdp/commands/reproduce/market_sweeps.hpp"
#include "certmdp/commands/sweep/cell_models.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/theory/constraint.hpp"

namespace certmdp {
namespace {

/// At q = 0, for one cell.
struct CostParts {
  /// Means under μ of ℓ and of |r log(R̃/R)|.
  Ball transition;
  Ball reward;
  /// ℓ by the certificate's soft maximum, and by the policy's mean.
  Ball softened;
  Ball weighted;
};

CostParts cost_parts_at(const Evaluation& evaluation, std::size_t state) {
  const auto entropy = [&](std::size_t pair) { return evaluation.entropy_rate()[pair]; };
  const Weighted entropies = under_reference(evaluation, state, entropy);
  return {mean(entropies),
          mean(under_reference(
              evaluation, state,
              [&](std::size_t pair) { return abs(evaluation.r() * evaluation.log_reward_ratio()[pair]); })),
          soft_maximum(entropies, evaluation.tau()), evaluation.baseline().policy_mean(state, entropy)};
}

std::string range_text(const Balls& values) {
  return to_text(minimum(values), 3) + " to " + to_text(maximum(values), 3);
}

}  // namespace

PartResult reproduce_cost_parts(const ReproduceSettings& /*settings*/) {
  PartResult part;
  const SweepResult sweep = market_sweep(part, {.policy = "uniform"}, {Rational(1)});
  // The costs and this policy at q = 0 do not depend on the other states, so three states do.
  LoadedCase loaded =
      bundled_model("market_making.toml", {.tau = 1, .policy = "myopic", .set = {parameter_at("q_max", 1)}});
  const ParameterGrid grid(loaded.family->family, kAlphaBetaPlane);
  CellModels models(std::move(loaded), grid);
  models.shift_rewards(parse_rational(shift_text(sweep)));
  const auto baseline = std::make_shared<const Baseline>(std::make_shared<const Case>(models.baseline()), Precision{});

  Balls dominance;
  Balls amplification;
  Panel map{"", {}};
  std::vector<std::string> points;
  std::vector<Row> rows;
  std::vector<Bars> shares{{"transition part ℓ", {}}, {"reward part |r log(R̃/R)|", {}}};
  std::vector<Bars> aggregates{{"soft maximum", {}}, {"policy-weighted", {}}, {"uniform mean", {}}};
  for (const std::size_t cell : indices(grid.cell_count())) {
    if (models.is_baseline(cell)) {
      map.values.push_back(NAN);
      continue;
    }
    const CostParts costs = cost_parts_at(Evaluation(std::make_shared<const Case>(models.at(cell)), baseline), 1);
    dominance.push_back(costs.transition / costs.reward);
    amplification.push_back(costs.softened / costs.weighted);
    map.values.push_back(amplification.back().approximate());
    if (grid.position(cell, 0) % 10 == 0 && grid.position(cell, 1) % 10 == 0) {
      points.push_back(std::to_string(points.size() + 1));
      rows.push_back({points.back(), grid.describe(cell), to_text(costs.transition, 4), to_text(costs.reward, 4),
                      to_text(costs.softened, 4), to_text(costs.weighted, 4)});
      for (const auto& [bars, value] :
           {std::pair(shares.data(), &costs.transition), std::pair(&shares[1], &costs.reward),
            std::pair(aggregates.data(), &costs.softened), std::pair(&aggregates[1], &costs.weighted),
            std::pair(&aggregates[2], &costs.transition)}) {
        bars->heights.push_back(value->approximate());
      }
    }
  }
  part.summary = fmt::format(
      "At q = 0 the transition part of the cost is {} times the reward part, and the soft maximum of ℓ is {} times its "
      "policy-weighted mean.",
      range_text(dominance), range_text(amplification));
  part.comparisons = {
      compared({{"Figure 12"}, "Transition part over reward part", "150 to 800"}, range_text(dominance), Match::open,
               kNotTheAppendixModel),
      compared({{"Figure 21", "Figure 22"}, "Soft maximum of ℓ over its policy-weighted mean", "1.0 to 2.5"},
               range_text(amplification), Match::open, kNotTheAppendixModel)};
  part.body.paragraph(
      "All at q = 0 and τ = 1, for the policy softmax(R/τ), on the model and the grid of §3.3. The eight points are "
      "the grid's corners and the middles of its edges.");
  part.body.table({"point", "parameters", "mean ℓ", "mean |r log(R̃/R)|", "soft maximum of ℓ", "policy-weighted ℓ"},
                  rows);
  part.body.figure("cost-parts", "The two parts of the perturbation cost, as means over the actions.",
                   bar_plot("point", "cost rate", points, shares));
  part.body.figure("entropy-aggregates", "Three ways to aggregate ℓ over the actions.",
                   bar_plot("point", "entropy rate", points, aggregates));
  part.body.figure("entropy-amplification",
                   "The soft maximum of ℓ over its policy-weighted mean. Both are 0 at the baseline.",
                   heat_plot(map_grid(sweep.plan), {map}, "ratio"));
  return part;
}

}  // namespace certmdp
