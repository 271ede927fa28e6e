#include "certmdp/commands/conform/grading/primitive_errors.hpp"

#include <algorithm>

#include "certmdp/core/solve/kernel.hpp"

namespace certmdp {
namespace {

class PrimitiveErrors {
 public:
  PrimitiveErrors(const Case& problem, const Accuracy& accuracy)
      : problem_(problem), case_(problem), accuracy_(accuracy), strict_(accuracy.is_strict()) {}

  /// Nothing for a quantity that is built from others.
  [[nodiscard]] std::optional<double> of(std::string_view name, std::size_t index, const Ball& entry,
                                         const ErrorEstimates& earlier) const {
    const double value = std::abs(entry.approximate());
    if (name == "occupancy" || name == "perturbed_occupancy") {
      const DoubleCase::Side& side = name == "occupancy" ? case_.baseline : case_.perturbed;
      return strict_ ? value : condition(side.mixed_rates);
    }
    if (name == "policy_kl") {
      return strict_ ? value : kl_terms(index);
    }
    if (name == "entropy_rate") {
      return strict_ ? value : divergence_terms(case_.baseline.rates[index], case_.perturbed.rates[index]);
    }
    if (name == "policy_entropy_rate") {
      return divergence_terms(case_.baseline.mixed_rates[index], case_.perturbed.mixed_rates[index]);
    }
    if (name == "optimal_state_value") {
      return optimal_value_error();
    }
    if (name == "optimal_policy") {
      return policy_error(index, entry, earlier.at("optimal_state_value"));
    }
    if (name == "horizon_value") {
      const auto horizon = problem_.horizon.value().convert_to<double>();
      const double reward = largest_size(case_.baseline.rewards);
      // The usual way appends the rewards to Q as a column, and they count towards the squarings of exp.
      return horizon * reward * (2 + horizon * (fastest_exit(case_.baseline.mixed_rates) + (strict_ ? 0 : reward)));
    }
    return name.starts_with("discrete_") ? std::optional(discrete_error(value)) : std::nullopt;
  }

 private:
  /// A bound on the condition number of rI − Q in the maximum norm.
  [[nodiscard]] double condition(const std::vector<std::vector<double>>& rates) const {
    return 1 + 2 * fastest_exit(rates) / case_.r;
  }

  [[nodiscard]] double kl_terms(std::size_t state) const {
    double total = 2;
    for (const std::size_t pair : case_.layout.pairs(state)) {
      total -= weighted(case_.policy[pair], std::log(case_.policy[pair]) + std::log(case_.reference[pair]));
    }
    return total;
  }

  /// The standard tier allows for every usual spelling of a term, log1p(λ̃/λ − 1) among them. The strict one
  /// allows only for the rounding of the rates as they are mixed.
  [[nodiscard]] double divergence_terms(const std::vector<double>& rates, const std::vector<double>& perturbed) const {
    double total = 0;
    for (const std::size_t target : indices(rates.size())) {
      const double p = rates[target];
      const double q = perturbed[target];
      if (p == 0 || q == 0) {
        total += q;
      } else if (strict_) {
        total += 2 * std::abs(q - p) + p * (2 * std::abs(std::log(q / p)) + accuracy_.unit());
      } else {
        total += q + p * (1 + std::abs(std::log(p)) + std::abs(std::log(q)) + p / q);
      }
    }
    return total;
  }

  /// A residual e in the Bellman equation moves V by at most e/r, and |V| is at most max|R|/r.
  [[nodiscard]] double optimal_value_error() const {
    const double reward = largest_size(case_.baseline.rewards);
    const double size = reward / case_.r;
    if (strict_) {
      return size;
    }
    const double rounding = size * (condition(case_.baseline.rates) + (case_.tau > 0 ? reward / case_.tau : 0));
    return rounding + case_.tau / case_.r + std::max(size, 1.0) * stopping_error(case_, case_.baseline, accuracy_);
  }

  [[nodiscard]] double lead_of_best_action(std::size_t state, const std::vector<ErrorEstimate>& values) const {
    std::vector<double> gains{-kUnbounded};
    for (const std::size_t pair : case_.layout.pairs(state)) {
      double& gain = gains.emplace_back(case_.baseline.rewards[pair]);
      for (const std::size_t target : indices(values.size())) {
        gain += case_.baseline.rates[pair][target] * (values[target].value - values[state].value);
      }
    }
    std::ranges::sort(gains, std::greater());
    return gains[0] - gains[1];
  }

  /// An error e in the gains multiplies a probability by at most exp(2e/τ).
  [[nodiscard]] double policy_error(std::size_t pair, const Ball& probability,
                                    const std::vector<ErrorEstimate>& values) const {
    const double unit = accuracy_.unit();
    const double gain_error = (case_.r + 2 * fastest_exit(case_.baseline.rates)) * optimal_value_error();
    const double floor = strict_ ? probability.approximate() : 1;
    if (case_.tau == 0) {
      // The gains here are doubles, whatever the implementation's precision.
      const double doubt = 2 * std::max(unit, 0x1p-48) * gain_error;
      return lead_of_best_action(case_.layout.state_of(pair), values) > doubt ? floor : kUnbounded;
    }
    const double exponent = 2 * unit * gain_error / case_.tau;
    const double logarithm = log(probability).approximate();
    const double change = std::exp(logarithm + exponent) * -std::expm1(-exponent);
    return change < 0.25 ? change / unit + floor * (1 + (strict_ ? std::abs(logarithm) : 0)) : kUnbounded;
  }

  /// Each of the N + 1 steps has the largest relative error of an entry of exp(Q/N).
  [[nodiscard]] double discrete_error(double value) const {
    const Rational steps(problem_.steps.value());
    const Evaluation evaluation(problem_, Precision{});
    double relative = 0;
    for (const Dynamics* dynamics : {&evaluation.dynamics(), &evaluation.perturbed_dynamics()}) {
      const Ball step(1 / steps, Precision{});
      double least = 1;
      for (const Balls& row : transition_kernel(dynamics->chain(), step)) {
        for (const Ball& probability : row) {
          least = strict_ || probability.is_zero() ? least : std::min(least, probability.approximate());
        }
      }
      relative += (1 + (dynamics->chain().clock(64) * step).approximate()) / least;
    }
    return accuracy_.unit() * relative < 0.25 ? (steps.convert_to<double>() + 1) * relative * (1 + value) : kUnbounded;
  }

  const Case& problem_;
  DoubleCase case_;
  const Accuracy& accuracy_;
  bool strict_;
};

}  // namespace

// An iteration with the clock Λ contracts by Λ/(Λ + r). People take Λ up to twice the fastest exit, or add 1.
double stopping_error(const DoubleCase& problem, const DoubleCase::Side& side, const Accuracy& accuracy) {
  const double exit = fastest_exit(side.rates);
  return accuracy.stopping_step() * (1 + (exit + std::max(exit, 1.0)) / problem.r) / accuracy.unit();
}

ErrorEstimates primitive_estimates(const Case& problem, const Enclosures& enclosures, const Accuracy& accuracy) {
  const PrimitiveErrors errors(problem, accuracy);
  ErrorEstimates estimates;
  for (const EnclosedQuantity& each : enclosures.computed) {
    for (const std::size_t index : indices(each.entries.size())) {
      const std::optional<Ball>& entry = each.entries[index];
      if (const auto error = entry ? errors.of(each.quantity->name, index, *entry, estimates) : std::nullopt) {
        estimates[each.quantity->name].push_back({entry->approximate(), *error});
      }
    }
  }
  return estimates;
}

}  // namespace certmdp
