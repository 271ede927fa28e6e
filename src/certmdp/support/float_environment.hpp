#pragma once

#include <cfenv>

namespace certmdp {

/// While it lives, this thread rounds to nearest, keeps subnormal numbers and traps nothing, as our error bounds
/// assume. A host program may have set anything: loading one library built with -ffast-math can be enough.
class DefaultFloatEnvironment {
 public:
  DefaultFloatEnvironment();
  DefaultFloatEnvironment(const DefaultFloatEnvironment&) = delete;
  DefaultFloatEnvironment& operator=(const DefaultFloatEnvironment&) = delete;
  ~DefaultFloatEnvironment();

 private:
  std::fenv_t callers_{};
};

}  // namespace certmdp
