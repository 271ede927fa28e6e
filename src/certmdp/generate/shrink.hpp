#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "certmdp/core/model/draft.hpp"

namespace certmdp {

using Edit = std::function<void(Draft&)>;

// The draft must have another state, or action.
void remove_state(Draft& draft, std::size_t removed);
void remove_action(Draft& draft, std::size_t removed);

/// Edits that may make the draft smaller or easier to read, the boldest first.
std::vector<Edit> simplifying_edits(const Draft& draft);

/// The edited draft, if it is valid and strictly simpler. That makes every chain of edits end.
std::optional<Draft> simplified(const Draft& draft, const Edit& edit);

/// Simplifies the draft for as long as `still_fails` stays true.
Draft shrink_draft(Draft draft, const std::function<bool(const Draft&)>& still_fails);

}  // namespace certmdp
