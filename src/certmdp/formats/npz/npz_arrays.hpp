#pragma once

#include <map>
#include <optional>

#include "certmdp/formats/npz/npy_array.hpp"

namespace certmdp {

/// The arrays of an .npz under the keys of a case file, with the rates as [state][action][next].
/// Their shapes are within the limits. They refer to the members' bytes.
struct NpzArrays {
  std::map<std::string, NpyArray> by_key;
  /// Those of a SciPy matrix, as a list of transitions.
  std::optional<JsonNode> sparse_transitions;
  std::size_t states = 0;
  std::size_t actions = 0;
};

/// `layout` names the order of the rates' axes.
NpzArrays npz_arrays(const std::vector<std::pair<std::string, std::string>>& members,
                     const std::optional<std::string>& layout);

}  // namespace certmdp
