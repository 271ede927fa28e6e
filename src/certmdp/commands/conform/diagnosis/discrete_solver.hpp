#pragma once

#include <cstdint>
#include <vector>

#include "certmdp/commands/conform/grading/double_case.hpp"

namespace certmdp {

/// How a program gets the reference μ into its soft maximum.
enum class ReferenceStyle : std::uint8_t { as_weights, in_rewards, in_rewards_of_a_mean, left_out };

/// A discrete-time solver of the uniformized model, in doubles, with the settings that real ones get wrong:
///
///     Q = reward_factor·R + discount·P·V,   π ∝ w·exp(Q/temperature),   V = outer_factor·Σ π·Q − penalty·KL(π‖w)
///
/// As it is made, its solution is the optimal value at any clock.
struct DiscreteSolver {
  DiscreteSolver(const DoubleCase& solved, double clock_rate, ReferenceStyle style = ReferenceStyle::as_weights);

  /// One step of value iteration.
  [[nodiscard]] std::vector<double> sweep(const std::vector<double>& values) const;
  /// By pair.
  [[nodiscard]] std::vector<double> policy_at(const std::vector<double>& values) const;
  /// By policy iteration. NaN if that does not settle.
  [[nodiscard]] std::vector<double> fixed_point() const;

  const DoubleCase* problem;
  double clock;
  double reward_factor;
  double discount;
  double temperature;
  double penalty;
  double outer_factor = 1;
  /// By pair: w, and what is added to Q.
  std::vector<double> weights;
  std::vector<double> bonuses;

 private:
  [[nodiscard]] std::vector<double> gains_at(const std::vector<double>& values) const;
};

/// The clocks that people choose, from the fastest exit on.
std::vector<double> usual_clocks(const DoubleCase& problem);

}  // namespace certmdp
