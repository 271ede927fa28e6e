#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "certmdp/core/model/case.hpp"

namespace certmdp {

/// A model in doubles, laid out for drawing paths. It shares no arithmetic with the solvers.
struct JumpModel {
  /// `model` is the case's baseline or its perturbed model, and has rewards. Refuses numbers that doubles cannot hold.
  JumpModel(const Case& problem, const Model& model);

  /// Recomputes `exit_rates` and `event_rates` from `rates`.
  void sum_rates();

  [[nodiscard]] auto jumps(std::size_t pair) const { return indices(first_jump[pair], first_jump[pair + 1]); }

  /// Where an event leads whose mark is uniform on [0, some rate ≥ the exit rate). Marks past the exit rate stay.
  [[nodiscard]] std::size_t target(std::size_t state, std::size_t pair, double mark) const {
    for (const std::size_t jump : jumps(pair)) {
      mark -= rates[jump];
      if (mark < 0) {
        return targets[jump];
      }
    }
    return state;
  }

  std::shared_ptr<const Layout> layout;
  std::vector<std::size_t> first_jump;
  /// By jump.
  std::vector<std::uint32_t> targets;
  std::vector<double> rates;
  /// By pair.
  std::vector<double> rewards;
  std::vector<double> exit_rates;
  /// By state: the largest exit rate of its actions, which is the slowest clock that serves them all.
  std::vector<double> event_rates;
  /// By state.
  std::vector<double> initial;
};

/// A positive setting as a double. Refuses one outside [1e-100, 1e100].
double positive_double(const Rational& value, std::string_view what);

/// The case's policy by pair, each entry within 1e-15. Throws `Undecided` if an optimal policy's ties stay so.
std::vector<double> policy_in_doubles(const Case& problem);

}  // namespace certmdp
