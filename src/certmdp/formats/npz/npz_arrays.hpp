#pragma once

#include <map>
#include <optional>

#include "certmdp/formats/npz/npy_array.hpp"

namespace certmdp {

/// Of the rates.
enum class AxisOrder { not_given, state_first, action_first };

/// Any punctuation will do between the words, so "[action][state][next]" works too.
AxisOrder parse_axis_order(const std::string& layout);

/// The arrays of an .npz under the keys of a case file, with the rates as [state][action][next].
/// Their shapes are within the limits. They refer to the members' bytes.
struct NpzArrays {
  std::map<std::string, NpyArray> by_key;
  /// Those of a SciPy matrix, as a list of transitions.
  std::optional<JsonNode> sparse_transitions;
  std::size_t states = 0;
  std::size_t actions = 0;
};

NpzArrays npz_arrays(const std::vector<std::pair<std::string, std::string>>& members, AxisOrder order);

}  // namespace certmdp
