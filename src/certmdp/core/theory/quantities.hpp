#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "certmdp/core/theory/evaluation.hpp"
#include "certmdp/core/theory/needs.hpp"

namespace certmdp {

enum class Shape { scalar, by_state, by_pair };

/// A quantity's values: one, one for each state, or one for each pair. An undefined entry is empty.
using Entries = std::vector<std::optional<Ball>>;

struct Quantity {
  std::string_view name;
  Shape shape;
  /// Among them the settings that it depends on: τ, ε, the horizon and the number of steps.
  unsigned needs;
  /// The quantities that its definition uses, separated by spaces.
  std::string_view built_from;
  /// Uses the evaluation's own τ for the policy, and `tau` and `epsilon` everywhere else.
  std::function<Entries(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon)> compute;

  /// With the case's own τ and ε. The case must meet `needs`.
  [[nodiscard]] Entries entries(const Evaluation& evaluation) const;
};

/// Every quantity, each after those that it is built from.
const std::vector<Quantity>& quantities();

/// Refuses an unknown name, and suggests the nearest.
const Quantity& quantity_named(std::string_view name);

/// The named quantities in the order of the table. No names give all of them, less those that only a horizon or
/// a number of steps would ask for.
std::vector<const Quantity*> select_quantities(const Case& problem, const std::vector<std::string>& names);

}  // namespace certmdp
