#pragma once

#include <map>
#include <optional>

#include "certmdp/formats/npz/npy_array.hpp"

namespace certmdp {

struct SparseRates {
  std::size_t states = 0;
  /// A list of [state, 0, next state, rate].
  JsonNode transitions;
};

/// Takes the arrays that scipy.sparse.save_npz writes out of `arrays`; nothing if they are not there.
std::optional<SparseRates> take_sparse_rates(std::map<std::string, NpyArray>& arrays);

}  // namespace certmdp
