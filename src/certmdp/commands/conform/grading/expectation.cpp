#include "certmdp/commands/conform/grading/expectation.hpp"

#include <algorithm>

#include "certmdp/commands/conform/grading/primitive_errors.hpp"
#include "certmdp/commands/conform/grading/textbook.hpp"

namespace certmdp {

Expectation::Expectation(Case problem_to_answer, Accuracy wanted)
    : problem(std::move(problem_to_answer)), accuracy(std::move(wanted)) {
  constexpr long kCapBits = 4096;  // Far beyond the smallest tolerance, which is a double.
  enclosures = enclose_quantities(problem, select_quantities(problem, {}),
                                  {accuracy.arithmetic.reference_digits(), false, kCapBits});
  allow_for_occupancies(0, 0);
}

void Expectation::allow_for_occupancies(double baseline_error, double perturbed_error) {
  // Mass that an iteration has yet to move can gather in one state.
  constexpr double kGathering = 2;
  const DoubleCase doubles(problem);
  const auto widen = [&](std::string_view name, double error) {
    for (ErrorEstimate& entry : estimates.at(name)) {
      entry.error += error;
    }
  };
  estimates = primitive_estimates(problem, enclosures, accuracy);
  widen("occupancy", baseline_error / accuracy.unit());
  widen("perturbed_occupancy", perturbed_error / accuracy.unit());
  estimates = with_derived(std::move(estimates), doubles, accuracy);

  const double stopping = kGathering * stopping_error(doubles, doubles.baseline, accuracy);
  const double perturbed_stopping = kGathering * stopping_error(doubles, doubles.perturbed, accuracy);
  const auto size = [&](double reward) { return std::max(reward / doubles.r, 1.0); };
  const double reward = largest_size(doubles.baseline.rewards);
  const double perturbed_reward = largest_size(doubles.perturbed.rewards);
  const double penalty = doubles.tau * std::ranges::max(estimates.at("policy_kl"), {}, &ErrorEstimate::value).value;
  widen("occupancy", stopping);
  widen("perturbed_occupancy", perturbed_stopping);
  widen("value", stopping * size(reward));
  widen("perturbed_value", perturbed_stopping * size(perturbed_reward));
  widen("reward_only_value", stopping * size(perturbed_reward));
  widen("regularized_value", stopping * size(reward + penalty));
  widen("reward_bound", stopping * size(reward + penalty));
}

double Expectation::tolerance(const EnclosedQuantity& quantity, std::size_t index) const {
  const Ball& entry = quantity.entries[index].value();
  if (entry.is_infinite()) {
    return 0;
  }
  if (!entry.is_finite() || overflows(entry)) {
    return kUnbounded;
  }
  return accuracy.tolerance(entry.approximate(), estimates.at(quantity.quantity->name)[index].error);
}

bool Expectation::overflows(const Ball& entry) const {
  return std::abs(entry.approximate()) > accuracy.arithmetic.largest;
}

}  // namespace certmdp
