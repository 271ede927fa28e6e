#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "certmdp/core/ranges/forms.hpp"

namespace certmdp {

/// The perturbed models of a whole box: a baseline's layout, with rates and rewards that are forms of the parameters.
struct RangedModel {
  struct Jump {
    std::uint32_t target;
    FormId rate;
  };

  /// Grown from the baseline's pool, so the baseline's ids hold in it.
  std::unique_ptr<NumberPool> numbers;
  std::unique_ptr<Forms> forms;

  /// By pair, as in `Model`; but a rate may be 0 in parts of the box.
  std::vector<std::size_t> first_jump{0};
  std::vector<Jump> jumps;
  std::vector<FormId> rewards;
  /// Each is 1 or 0. Where all are 1 the model is valid: its formulas are defined, no rate is negative, no jump leaves
  /// the states, and the actions are the baseline's. Elsewhere the rates and rewards mean nothing.
  std::vector<FormId> requirements;

  [[nodiscard]] std::span<const Jump> jumps_of(std::size_t pair) const {
    return std::span(jumps).subspan(first_jump[pair], first_jump[pair + 1] - first_jump[pair]);
  }
};

}  // namespace certmdp
