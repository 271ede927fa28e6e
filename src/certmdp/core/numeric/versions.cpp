#include "certmdp/core/numeric/versions.hpp"

#include <fmt/core.h>
#include <mpfr.h>

#include <boost/version.hpp>

#include "certmdp/core/numeric/arb_access.hpp"

namespace certmdp {

std::vector<std::pair<std::string, std::string>> numeric_library_versions() {
  return {
#ifdef ARB_VERSION  // FLINT 3 has Arb inside it.
      {"Arb", arb_version},
#endif
      {"FLINT", FLINT_VERSION},
      {"GMP", gmp_version},
      {"MPFR", mpfr_get_version()},
      {"Boost", fmt::format("{}.{}", BOOST_VERSION / 100'000, BOOST_VERSION / 100 % 1000)}};
}

}  // namespace certmdp
