#pragma once

#include <vector>

#include "certmdp/generate/shrink.hpp"

namespace certmdp::conjecture {

/// Edits of an admissible draft that put it, to 24 digits, where some inequality of the theory is an equality: the
/// optimal policy, the worst rewards of a set, a stationary start and others. No line of the search finds those places.
const std::vector<Edit>& equality_edits();

}  // namespace certmdp::conjecture
