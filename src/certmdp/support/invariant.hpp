#pragma once

#include <stdexcept>
#include <string>

namespace certmdp {

/// Checked in every build. `what` says what should have been true; if it is not, that is a bug, and exit code 70.
inline void invariant(bool holds, const char* what) {
  if (!holds) [[unlikely]] {
    throw std::logic_error(std::string("an invariant is broken: ") + what);
  }
}

}  // namespace certmdp
