#include "certmdp/commands/conform/diagnosis/solver_mistakes.hpp"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <numbers>
#include <numeric>

#include "certmdp/commands/conform/diagnosis/discrete_solver.hpp"

namespace certmdp {
namespace {

struct SolverMistake {
  const char* id;
  const char* description;
  void (*change)(DiscreteSolver&);
  /// Whether V is right, and only the policy that is read off it is wrong.
  bool spares_values = false;
};

void set_temperature(DiscreteSolver& solver, double value) { solver.temperature = solver.penalty = value; }

std::vector<SolverMistake> solver_mistakes() {
  using Solver = DiscreteSolver&;
  constexpr double kBits = std::numbers::log2e;
  return {
      {"greedy-policy", "the policy is greedy, and should be the softmax of Q/τ", [](Solver s) { s.temperature = 0; },
       true},
      {"policy-without-reference", "the softmax of the policy lacks the weights μ",
       [](Solver s) { s = DiscreteSolver(*s.problem, s.clock, ReferenceStyle::left_out); }, true},
      {"policy-without-tau", "τ is left out of the policy's softmax: it is exp(Q/τ), not exp(Q)",
       [](Solver s) { s.temperature = 1; }, true},
      {"policy-tau-not-rescaled", "the policy's softmax has τ for τ/(Λ + r), though Q is in discrete time",
       [](Solver s) { s.temperature = s.problem->tau; }, true},
      {"tau-left-out", "τ is left out of the soft maximum: it is τ log Σ exp(Q/τ), not log Σ exp(Q)",
       [](Solver s) { set_temperature(s, 1); }},
      {"tau-left-out", "τ is left out inside the soft maximum: it is τ log Σ exp(Q/τ), not τ log Σ exp(Q)",
       [](Solver s) { s.outer_factor = std::exchange(s.temperature, 1); }},
      {"tau-left-out", "τ is left out in front of the soft maximum: it is τ log Σ exp(Q/τ), not log Σ exp(Q/τ)",
       [](Solver s) { s.outer_factor = 1 / std::exchange(s.penalty, 1); }},
      {"tau-not-rescaled", "τ is not rescaled with the rewards: with the clock Λ, both are divided by Λ + r",
       [](Solver s) { set_temperature(s, s.problem->tau); }},
      {"rewards-not-rescaled", "the rewards are not rescaled with τ: with the clock Λ, both are divided by Λ + r",
       [](Solver s) { s.reward_factor = 1; }},
      {"nothing-rescaled", "neither the rewards nor τ are rescaled: with the clock Λ, both are divided by Λ + r",
       [](Solver s) {
         s.outer_factor = s.clock + s.problem->r, s.discount /= s.outer_factor, s.penalty *= s.outer_factor;
       }},
      {"rescaled-by-clock", "the rewards and τ are divided by the clock Λ, and should be by Λ + r",
       [](Solver s) { s.outer_factor = 1 / s.discount, s.penalty /= s.discount, s.discount *= s.discount; }},
      {"kl-in-bits", "the entropy or KL is in bits: use natural logarithms", [](Solver s) { s.penalty *= kBits; }},
      {"kl-in-bits", "the soft maximum has base 2, so that KL is in bits: use natural logarithms",
       [](Solver s) { set_temperature(s, s.temperature * kBits); }},
      {"kl-in-bits", "the soft maximum takes log₂ of a sum of exp: use natural logarithms",
       [](Solver s) { s.outer_factor = kBits, s.penalty *= kBits; }},
      {"entropy-term-lost", "V is the softmax's mean of Q, without the entropy or KL term",
       [](Solver s) { s.penalty = 0; }},
      {"entropy-term-sign", "the entropy or KL term has the wrong sign", [](Solver s) { s.penalty = -s.penalty; }},
      {"discount-twice", "the discount γ is applied twice in each step", [](Solver s) { s.discount *= s.discount; }},
      {"discounted-reward", "the discount γ multiplies the reward too: Q is R + γPV, not γ(R + PV)",
       [](Solver s) {
         s.reward_factor *= s.discount, std::ranges::for_each(s.bonuses, [&](double& x) { x *= s.discount; });
       }},
      {"wrong-discount", "γ is exp(−r/Λ), and should be Λ/(Λ + r) for the clock Λ",
       [](Solver s) { s.discount = std::exp(-s.problem->r / s.clock); }},
      {"wrong-discount", "γ is 1 − r/Λ, and should be Λ/(Λ + r) for the clock Λ",
       [](Solver s) { s.discount = 1 - s.problem->r / s.clock; }},
      {"wrong-discount", "γ is exp(−r), and should be Λ/(Λ + r) for the clock Λ",
       [](Solver s) { s.discount = std::exp(-s.problem->r); }},
      {"wrong-discount", "γ is 1/(1 + r), and should be Λ/(Λ + r) for the clock Λ",
       [](Solver s) { s.discount = 1 / (1 + s.problem->r); }},
      {"wrong-discount", "γ is fixed at 0.9", [](Solver s) { s.discount = 0.9; }},
      {"wrong-discount", "γ is fixed at 0.95", [](Solver s) { s.discount = 0.95; }},
      {"wrong-discount", "γ is fixed at 0.99", [](Solver s) { s.discount = 0.99; }}};
}

std::vector<double> mistaken_answer(const SolverMistake& mistake, const SampledAnswer& sample, double clock,
                                    ReferenceStyle style) {
  DiscreteSolver solver(sample.problem, clock, style);
  mistake.change(solver);
  std::vector<double> values =
      mistake.spares_values ? values_of(sample.right.at("optimal_state_value")) : solver.fixed_point();
  switch (sample.quantity->shape) {
    case Shape::by_pair: return solver.policy_at(values);
    case Shape::by_state: return values;
    default: return {std::inner_product(values.begin(), values.end(), sample.problem.initial.begin(), 0.0)};
  }
}

/// The program's clock is not known. One is fitted only to a table with more entries than that could explain.
bool fits_at_some_clock(const SolverMistake& mistake, const SampledAnswer& sample, ReferenceStyle style) {
  const auto answer = [&](double clock) { return mistaken_answer(mistake, sample, clock, style); };
  const std::vector<double> clocks = usual_clocks(sample.problem);
  if (std::ranges::any_of(clocks, [&](double clock) { return sample.fits(answer(clock)); })) {
    return true;
  }
  if (sample.truth.size() < 2) {
    return false;
  }
  std::uintmax_t steps = 60;
  const auto misfit = [&](double clock) { return std::min(sample.distance_to(answer(clock)), 1e100); };
  const double best =
      boost::math::tools::brent_find_minima(misfit, clocks.front(), 1.25 * std::ranges::max(clocks), 26, steps).first;
  return sample.fits(answer(best));
}

/// Without a discount, value iteration ends up adding the same amount in every state, and so outgrows the values.
bool solves_undiscounted_equation(const SampledAnswer& sample) {
  const double r = sample.problem.r;
  // In continuous time. `gamma` stands for the clock, and scales the rates against the rewards.
  const auto spread_of_steps = [&](double gamma, bool is_discounted) {
    DiscreteSolver solver(sample.problem, r * gamma / (1 - gamma));
    solver.discount = is_discounted ? gamma : 1;
    std::vector<double> centred = sample.replied;
    std::ranges::for_each(centred, [&](double& value) { value -= sample.replied.front(); });
    std::vector<double> steps = solver.sweep(centred);
    std::ranges::transform(steps, centred, steps.begin(), std::minus());
    return (std::ranges::max(steps) - std::ranges::min(steps)) / solver.reward_factor;
  };
  const double exit = usual_clocks(sample.problem).front();
  const double least = exit / (exit + r);
  std::uintmax_t steps = 60;
  const double spread =
      boost::math::tools::brent_find_minima([&](double gamma) { return spread_of_steps(gamma, false); }, least,
                                            std::max(least, 1 - 1e-7), 26, steps)
          .second;
  return sample.error() > largest_size(sample.truth) / 2 && spread < 1e-3 * spread_of_steps(least, true);
}

}  // namespace

std::optional<Explanation> explain_by_solver(const SampledAnswers& samples) {
  using enum ReferenceStyle;
  const Quantity& quantity = *samples.wrong.front().quantity;
  for (const SolverMistake& mistake : solver_mistakes()) {
    for (const ReferenceStyle style : {as_weights, in_rewards, in_rewards_of_a_mean, left_out}) {
      if (mistake.spares_values && (quantity.shape != Shape::by_pair || style == left_out)) {
        continue;
      }
      const auto fits = [&](const SampledAnswer& sample) { return fits_at_some_clock(mistake, sample, style); };
      if (auto found = explain_if_fitting(mistake.id, mistake.description, samples, fits)) {
        return found;
      }
    }
  }
  if (quantity.shape != Shape::by_state) {
    return std::nullopt;
  }
  return explain_if_fitting(
      "discount-lost", "the discount is lost: V solves the equation of the average reward", samples,
      [](const SampledAnswer& sample) { return !sample.is_wrong || solves_undiscounted_equation(sample); });
}

}  // namespace certmdp
