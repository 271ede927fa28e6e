#include <catch2/catch.hpp>

#include "certmdp/core/claims/catalogue.hpp"
#include "proofs_checks/symbolic/agreement.hpp"
#include "proofs_checks/symbolic/steps.hpp"

namespace certmdp {
namespace {

Certificate multiplier_of(std::size_t hypothesis, const Symbolic& multiplier) {
  return {{}, 0, {{hypothesis, multiplier}}};
}

}  // namespace

TEST_CASE("a forged certificate is rejected") {
  using Catch::Contains;
  const Symbolic p = GiNaC::realsymbol();
  const Symbolic q = GiNaC::realsymbol();
  const Symbolic n = GiNaC::realsymbol();
  const Symbolic u = GiNaC::realsymbol();
  const Signs signs{{p, Sign::positive}, {q, Sign::positive}, {n, Sign::nonnegative}, {u, Sign::any}};
  const Symbolic zero = p + q - 1;
  const Premises total{signs, {zero}};
  const Symbolic tiny = GiNaC::pow(10, -40);
  REQUIRE_NOTHROW(check_inequality(total, {1, p}, {{}, q, {{0, -1}}}));

  SECTION("a multiplier that divides by its hypothesis") {
    CHECK_THROWS_WITH(check_inequality(total, {0, 1}, multiplier_of(0, -1 / zero)), Contains("divisor"));
    CHECK_THROWS_WITH(check_identity(total, {0, 1}, multiplier_of(0, -1 / zero)), Contains("divisor"));
    CHECK_THROWS_WITH(check_inequality({signs, {n}}, {0, 1}, multiplier_of(0, -1 / n)), Contains("divisor"));
    CHECK_THROWS_WITH(check_inequality({signs, {zero * zero}}, {0, 1}, multiplier_of(0, -GiNaC::pow(zero, -2))),
                      Contains("divisor"));
    CHECK_THROWS_WITH(check_inequality({signs, {log(p)}}, {0, 1}, multiplier_of(0, -1 / log(p))), Contains("divisor"));
    CHECK_THROWS_AS(check_inequality({signs, {sqrt(n)}}, {0, 1}, multiplier_of(0, -1 / sqrt(n))), Rejected);
  }
  SECTION("a part with no value, which the sum would lose") {
    for (const Symbolic& undefined :
         GiNaC::exvector{1 / zero, log(u), log(n), sqrt(u), exp(1 / u), GiNaC::I * p, GiNaC::Pi, GiNaC::realsymbol()}) {
      INFO(undefined);
      CHECK_THROWS_AS(check_identity(total, {undefined, undefined}, {}), Rejected);
      CHECK_THROWS_AS(check_identity({signs, {0}}, {0, 0}, multiplier_of(0, undefined)), Rejected);
      CHECK_THROWS_AS(check_identity({signs, {undefined}}, {0, 0}, multiplier_of(0, 0)), Rejected);
      CHECK_THROWS_AS(check_identity({signs, {undefined}}, {0, 0}, {}), Rejected);
      CHECK_THROWS_AS(check_inequality(total, {0, 0}, h_term(exp(p * undefined), 1)), Rejected);
      CHECK_THROWS_AS(check_inequality(total, {0, 0}, h_term(0, exp(p * undefined))), Rejected);
    }
  }
  SECTION("an exponential that is not real, and so not positive") {
    const Symbolic turn = exp(GiNaC::I * GiNaC::Pi * p);
    CHECK(sign_by_construction(turn, signs) == Sign::any);
    CHECK_THROWS_AS(check_inequality({signs, {turn + 1}}, {0, 1}, {{}, turn, {{0, -1}}}), Rejected);
  }
  SECTION("a float that absorbs the difference") {
    const Symbolic one = GiNaC::numeric(1.0);
    CHECK_THROWS_AS(check_inequality(total, {one, 1 + tiny}, {}), Rejected);
    CHECK_THROWS_AS(check_inequality(total, {one * p, (1 + tiny) * p}, {}), Rejected);
    CHECK_THROWS_AS(check_inequality(total, {one * p * q + n, (1 + tiny) * p * q + n}, {}), Rejected);
  }
  SECTION("a symbol that only GiNaC takes for positive") {
    const Symbolic x = GiNaC::possymbol();
    CHECK_THROWS_WITH(check_inequality({{{x, Sign::any}}, {}}, {x, abs(x)}, {}), Contains("for positive"));
    CHECK_NOTHROW(check_inequality({{{x, Sign::positive}}, {}}, {x, abs(x)}, {}));
  }
  SECTION("a sign for a whole formula") {
    Premises premises = total;
    premises.signs.emplace(1 / zero, Sign::positive);
    CHECK_THROWS_WITH(check_identity(premises, {0, 0}, {}), Contains("not a symbol"));
  }
  SECTION("an inequality that is passed off as an identity") {
    CHECK_THROWS_WITH(check_identity(total, {1, 0}, {{}, 1, {}}), Contains("only multipliers"));
    CHECK_THROWS_WITH(check_identity(total, {p - 1, log(p)}, h_term(1, p)), Contains("only multipliers"));
  }
}

TEST_CASE("the reverse of a theorem cannot be forged from any hypothesis") {
  REQUIRE(theorems().size() >= 11);
  for (const Theorem& theorem : theorems()) {
    INFO(theorem.id);
    SymbolicModel model({2, 2}, claim_named(theorem.id).needs);
    const Goal goal = theorem.argue(model).front().goal;
    const Premises& premises = model.premises();
    REQUIRE_FALSE(premises.hypotheses.empty());
    for (const std::size_t index : indices(premises.hypotheses.size())) {
      const Certificate forged = multiplier_of(index, (goal.right - goal.left) / premises.hypotheses[index]);
      CHECK_THROWS_WITH(check_inequality(premises, {goal.right, goal.left}, forged), Catch::Contains("divisor"));
    }
  }
}

TEST_CASE("a proof of nothing, or from a contradiction, is rejected") {
  Draws draws(2);
  SymbolicModel model({2, 2}, needs::kNothing);
  const Claim& claim = claim_named("reward-bound");
  CHECK_THROWS_WITH(check_agreement(model, {}, claim, to_case(general_case({2, 2}, claim, draws))),
                    Catch::Contains("no goal"));

  Step step = entropy_steps().front();
  step.identities = [](SymbolicModel&) { return std::vector<Argument>(); };
  CHECK_THROWS_WITH(check_step(step, model, draws), Catch::Contains("no identity"));
  step.identities = [](SymbolicModel& setting) {
    const Certificate contradiction = setting.assume("false", "r = 0", [&] { return setting.r(); });
    return std::vector<Argument>{{{1, 0}, (1 / setting.r()) * contradiction}};
  };
  CHECK_THROWS_WITH(check_step(step, model, draws), Catch::Contains("hypothesis is false"));
}

}  // namespace certmdp
