#include <catch2/catch.hpp>

#include "proofs_checks/symbolic/certificate.hpp"

namespace certmdp {

TEST_CASE("the algebra uses only rules that hold for the symbols' signs") {
  const Symbolic x = GiNaC::realsymbol();
  const Symbolic y = GiNaC::realsymbol();
  const Symbolic n = GiNaC::realsymbol();
  const Symbolic u = GiNaC::realsymbol();
  const Signs signs{{x, Sign::positive}, {y, Sign::positive}, {n, Sign::nonnegative}, {u, Sign::any}};

  SECTION("signs") {
    for (const Symbolic& positive : GiNaC::exvector{x + n, x / (y + n), exp(u), 3 * x * y}) {
      CHECK(sign_by_construction(positive, signs) == Sign::positive);
    }
    for (const Symbolic& nonnegative : GiNaC::exvector{n, n * x, n * n + n / x, 0}) {
      CHECK(sign_by_construction(nonnegative, signs) == Sign::nonnegative);
    }
    for (const Symbolic& any : GiNaC::exvector{x - y, -x, 1 / n, u * x, x + u, log(x), GiNaC::numeric(0.5) * x}) {
      CHECK(sign_by_construction(any, signs) == Sign::any);
    }
  }
  SECTION("identities") {
    for (const Symbolic& zero : GiNaC::exvector{
             log(6 * x / (y * y)) - log(x) + 2 * log(y) - log(2 * x) + log(x / 3), exp(u + 2 * log(x)) - x * x * exp(u),
             exp(x + u / 2) * exp(-3 * u / 2) - exp(x - u / 2) * exp(-u / 2), x / (x + y) + y / (x + y) - 1,
             1 / (1 + 1 / (x + y)) - (x + y) / (x + y + 1), log(x * exp(u)) - log(x) - u}) {
      INFO(zero);
      CHECK(expands_to_zero(zero, signs));
    }
  }
  SECTION("what only looks like one") {
    for (const Symbolic& other :
         GiNaC::exvector{log(x + y) - log(x) - log(y), exp(u * x) - exp(u) * exp(x), exp(log(x) / 2) - x,
                         exp(u / 2) - exp(u), exp(-u) - exp(u), 1 / (x + y) - 1 / x - 1 / y, log(2 * x) - log(3 * x),
                         exp(u * log(x)) - x, exp(Symbolic(2)) - exp(Symbolic(1) / 2), log(2003 * x) - log(2011 * x)}) {
      CHECK_FALSE(expands_to_zero(other, signs));
    }
  }
  SECTION("formulas that may have no value") {
    for (const Symbolic& undefined : GiNaC::exvector{log(u * u) - 2 * log(u), log(n), (n * x + n) / n - x - 1, sin(x),
                                                     sqrt(x), GiNaC::numeric(0.5) * x, GiNaC::realsymbol()}) {
      CHECK_THROWS_AS(expands_to_zero(undefined, signs), Rejected);
    }
  }
  SECTION("a true identity is no proof without the signs") {
    const Premises premises{signs, {}};
    CHECK_NOTHROW(check_inequality(premises, {n * (x - 1), n * log(x)}, h_term(n, x)));
    CHECK_THROWS_WITH(check_inequality(premises, {u * (x - 1), u * log(x)}, h_term(u, x)), Catch::Contains("weight"));
    CHECK_THROWS_WITH(check_inequality(premises, {u - 1, log(u)}, h_term(1, u)), Catch::Contains("argument"));
    CHECK_THROWS_WITH(check_inequality(premises, {x, y}, {{}, x - y, {}}), Catch::Contains("surplus"));
    CHECK_THROWS_WITH(check_inequality(premises, {x, y}, {{}, 0, {{0, 1}}}), Catch::Contains("no hypothesis"));
  }
}

}  // namespace certmdp
