#pragma once

#include <vector>

#include "certmdp/core/theory/evaluation.hpp"

namespace certmdp {

// The few numbers that decide membership and the bounds, as balls or as the filter's doubles.

template <typename Number>
struct BaselineFigures {
  Number r;
  Number mean_reward;
  Number mean_log_reward;
  Number kl;

  // Theorems 3.1, 3.2 and 3.6.
  [[nodiscard]] Number reward_bound(const Number& tau, const Number& epsilon) const {
    return (mean_reward - tau * kl - epsilon) / r;
  }
  [[nodiscard]] Number global_bound(const Number& tau, const Number& epsilon) const {
    return exp(mean_log_reward - tau * kl - epsilon) / r;
  }
  [[nodiscard]] Number local_bound(const Number& tau, const Number& epsilon) const {
    return exp(mean_log_reward - (tau * kl + epsilon) / r) / r;
  }
};

template <typename Number>
struct Constraints {
  Number local;
  Number global;
  Number reward;
  Number state_max;
};

template <typename Number>
struct Figures {
  Number perturbed_value;
  Number reward_only_value;
  /// By τ.
  std::vector<Constraints<Number>> constraints;
};

/// For the bounds at this τ. Without `with_logs`, the mean log reward is left unknown, and the rewards need not be
/// positive.
BaselineFigures<Ball> baseline_figures(const Evaluation& evaluation, const Ball& tau, bool with_logs = true);

Figures<Ball> perturbed_figures(const Evaluation& evaluation, const std::vector<Rational>& taus);

}  // namespace certmdp
