#include "certmdp/reproduce/exact_parts.hpp"

namespace certmdp {

std::vector<Part> exact_parts() {
  return {{"discrete-time", "Discrete-time degeneracy (Example 3.7)", reproduce_discrete_time}};
}

}  // namespace certmdp
