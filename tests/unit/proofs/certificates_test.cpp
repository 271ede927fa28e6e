#include <catch2/catch.hpp>

#include "certmdp/core/claims/catalogue.hpp"
#include "proofs_checks/symbolic/agreement.hpp"
#include "proofs_checks/symbolic/steps.hpp"

namespace certmdp {
namespace {

/// Every certificate that differs from this one in one sign, weight, argument or multiplier.
std::vector<Certificate> damaged_copies(const Certificate& sound, const Premises& premises) {
  std::vector<Certificate> copies;
  const auto change = [&](const auto& part_of) {
    for (const Symbolic& factor : {Symbolic(-1), Symbolic(0), Symbolic(1000001) / 1000000}) {
      Certificate copy = sound;
      Symbolic& part = part_of(copy);
      const Symbolic changed = factor * part;
      part = expands_to_zero(part, premises.signs) ? Symbolic(1) : changed;
      if (!factor.is_zero() || !std::ranges::any_of(copy.terms, [](const auto& term) { return term.argument == 0; })) {
        copies.push_back(std::move(copy));
      }
    }
  };
  for (const std::size_t term : indices(sound.terms.size())) {
    change([&](Certificate& copy) -> Symbolic& { return copy.terms[term].weight; });
    change([&](Certificate& copy) -> Symbolic& { return copy.terms[term].argument; });
  }
  for (const auto& entry : sound.multipliers) {
    change([&](Certificate& copy) -> Symbolic& { return copy.multipliers.at(entry.first); });
  }
  change([](Certificate& copy) -> Symbolic& { return copy.surplus; });
  return copies;
}

}  // namespace

TEST_CASE("a certificate with any one part changed is rejected") {
  for (const Theorem& theorem : theorems()) {
    for (const ProofSize size : {ProofSize{2, 2}, ProofSize{3, 1}}) {
      INFO(theorem.id << " at " << to_string(size));
      SymbolicModel model(size, claim_named(theorem.id).needs);
      for (const Argument& argument : theorem.argue(model)) {
        const Premises& premises = model.premises();
        REQUIRE_NOTHROW(check_inequality(premises, argument.goal, argument.certificate));
        REQUIRE_FALSE(argument.certificate.terms.empty());
        for (const Certificate& damaged : damaged_copies(argument.certificate, premises)) {
          REQUIRE_THROWS_AS(check_inequality(premises, argument.goal, damaged), Rejected);
        }
        const Goal reversed{argument.goal.right, argument.goal.left};
        REQUIRE_THROWS_WITH(check_inequality(premises, reversed, -1 * argument.certificate), Catch::Contains("weight"));
      }
    }
  }
}

TEST_CASE("a step with any one identity changed is rejected") {
  for (const std::vector<Step>& steps : {entropy_steps(), time_steps()}) {
    for (const Step& step : steps) {
      INFO(step.text.id);
      SymbolicModel model({2, 2}, step.needs);
      const std::vector<Argument> identities = step.identities(model);
      REQUIRE_FALSE(identities.empty());
      for (const auto& [goal, certificate] : identities) {
        REQUIRE(certificate.terms.empty());
        REQUIRE(certificate.surplus.is_zero());
        REQUIRE_NOTHROW(check_identity(model.premises(), goal, certificate));
        const Goal changed{goal.left, goal.right.is_zero() ? Symbolic(1) : 2 * goal.right};
        REQUIRE_THROWS_AS(check_identity(model.premises(), changed, certificate), Rejected);
      }
    }
  }
}

TEST_CASE("each symbolic statement is the numeric claim") {
  Draws draws(5);
  for (const Theorem& theorem : theorems()) {
    INFO(theorem.id);
    const Claim& claim = claim_named(theorem.id);
    SymbolicModel model({3, 2}, claim.needs);
    const std::vector<Argument> arguments = theorem.argue(model);
    Draft draft = general_case({3, 2}, claim, draws);
    REQUIRE_NOTHROW(check_agreement(model, arguments, claim, to_case(draft)));

    // The premises also allow a start in one state, and jumps that neither model has.
    draft.initial = {1, 0, 0};
    for (auto& choice : draft.choices[0]) {
      choice->rates[2] = choice->perturbed_rates[2] = 0;
    }
    REQUIRE_NOTHROW(check_agreement(model, arguments, claim, to_case(draft)));

    std::vector<Argument> drifted = arguments;
    drifted.back().goal.right += GiNaC::pow(10, -20);
    REQUIRE_THROWS_WITH(check_agreement(model, drifted, claim, to_case(draft)), Catch::Contains("differ"));
    model.assume("false", "r = 0", [&] { return model.r(); });
    REQUIRE_THROWS_WITH(check_agreement(model, arguments, claim, to_case(draft)), Catch::Contains("hypothesis"));
  }
}

}  // namespace certmdp
