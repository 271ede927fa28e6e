#include "certmdp/core/model/layout.hpp"

#include <algorithm>

#include "certmdp/support/text.hpp"

namespace certmdp {

std::size_t Layout::state_of(std::size_t pair) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(first_pair, pair) - first_pair.begin()) - 1;
}

std::optional<std::size_t> Layout::find_pair(std::size_t state, std::size_t action) const {
  const auto available = row(action_of_pair, state);
  const auto found = std::ranges::lower_bound(available, action);
  if (found == available.end() || *found != action) {
    return std::nullopt;
  }
  return first_pair[state] + static_cast<std::size_t>(found - available.begin());
}

std::vector<long> Layout::coordinates(std::size_t state) const {
  std::vector<long> values(variables.size());
  state = combinations.empty() ? state : combinations[state];
  for (std::size_t index = variables.size(); index-- > 0; state /= variables[index].count) {
    values[index] = variables[index].lowest + static_cast<long>(state % variables[index].count);
  }
  return values;
}

std::string Layout::describe(std::size_t pair) const {
  return "state " + excerpt(states[state_of(pair)]) + ", action " + excerpt(actions[action_of_pair[pair]]);
}

std::vector<std::string> numbered_names(std::size_t count) {
  std::vector<std::string> names;
  names.reserve(count);
  for (const std::size_t index : indices(count)) {
    names.push_back(std::to_string(index));
  }
  return names;
}

}  // namespace certmdp
