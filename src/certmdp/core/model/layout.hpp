#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "certmdp/support/indices.hpp"

namespace certmdp {

/// The states, the actions, and which action is available where. An available (state, action) is a "pair";
/// pairs are numbered state by state, and every table over states and actions is a vector over pairs.
struct Layout {
  std::vector<std::string> states;
  std::vector<std::string> actions;
  std::vector<std::size_t> first_pair{0};
  std::vector<std::uint32_t> action_of_pair;

  /// A state variable of a family: `count` whole numbers from `lowest`.
  struct Variable {
    std::string name;
    long lowest = 0;
    std::size_t count = 1;

    bool operator==(const Variable&) const = default;
  };
  /// Empty unless the states are a family's: combinations of these, with the last variable changing fastest.
  std::vector<Variable> variables;
  /// By state, the number of its combination. Empty if every combination is a state.
  std::vector<std::size_t> combinations;
  /// The value of each variable in a state.
  [[nodiscard]] std::vector<long> coordinates(std::size_t state) const;

  /// Pairs are added in order; `end_state` closes the current state, which needs at least one.
  void add_pair(std::size_t action) { action_of_pair.push_back(static_cast<std::uint32_t>(action)); }
  void end_state() { first_pair.push_back(action_of_pair.size()); }

  [[nodiscard]] std::size_t state_count() const { return first_pair.size() - 1; }
  [[nodiscard]] std::size_t pair_count() const { return action_of_pair.size(); }
  [[nodiscard]] auto pairs(std::size_t state) const { return indices(first_pair[state], first_pair[state + 1]); }
  [[nodiscard]] std::size_t state_of(std::size_t pair) const;
  [[nodiscard]] std::optional<std::size_t> find_pair(std::size_t state, std::size_t action) const;
  /// "state busy, action slow"
  [[nodiscard]] std::string describe(std::size_t pair) const;

  /// One state's part of a table over pairs.
  template <typename Value>
  [[nodiscard]] std::span<const Value> row(const std::vector<Value>& table, std::size_t state) const {
    return std::span(table).subspan(first_pair[state], first_pair[state + 1] - first_pair[state]);
  }
};

/// "0", "1", …
std::vector<std::string> numbered_names(std::size_t count);

}  // namespace certmdp
