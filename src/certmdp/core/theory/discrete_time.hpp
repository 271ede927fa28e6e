#pragma once

#include "certmdp/core/solve/kernel.hpp"
#include "certmdp/core/theory/evaluation.hpp"

namespace certmdp {

/// Example 3.7: the two π-mixed chains, seen at the times i/N for i = 0 to N. It refers to the evaluation.
class DiscreteTime {
 public:
  DiscreteTime(const Evaluation& evaluation, const Integer& steps);

  /// log Σ_t p(t|s)/p̃(t|s), without the terms where p = 0.
  [[nodiscard]] Ball step_cost(std::size_t state) const;
  /// KL(p(·|s)‖p̃(·|s))
  [[nodiscard]] Ball step_divergence(std::size_t state) const;

  /// The sum over the times of the mean `step_cost` under the baseline.
  [[nodiscard]] Ball constraint() const;
  /// The same sum of 2 log Σ_t √p(t|s). By Cauchy–Schwarz, no perturbed model has a smaller constraint.
  [[nodiscard]] Ball floor() const;

 private:
  [[nodiscard]] bool is_unperturbed() const;
  [[nodiscard]] const Kernel& perturbed() const;
  [[nodiscard]] Ball path_total(const std::function<Ball(std::size_t state)>& cost) const;

  const Evaluation& evaluation_;
  Integer steps_;
  Ball step_;
  Kernel kernel_;
  Lazy<Kernel> perturbed_;
};

}  // namespace certmdp
