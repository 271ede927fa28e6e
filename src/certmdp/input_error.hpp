#pragma once

#include <stdexcept>

namespace certmdp {

/// A fault in the caller's input. The message names the place and the cause.
class [[gnu::visibility("default")]] InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace certmdp
