#include "certmdp/support/float_environment.hpp"

#include <stdexcept>

namespace certmdp {

DefaultFloatEnvironment::DefaultFloatEnvironment() {
  if (std::fegetenv(&callers_) != 0 || std::fesetenv(FE_DFL_ENV) != 0) {
    throw std::runtime_error("the floating-point environment cannot be set to its default");
  }
}

DefaultFloatEnvironment::~DefaultFloatEnvironment() { std::fesetenv(&callers_); }

}  // namespace certmdp
