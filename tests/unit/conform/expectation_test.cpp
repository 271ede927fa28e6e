#include "certmdp/commands/conform/grading/expectation.hpp"

#include <catch2/catch.hpp>

#include "certmdp/commands/conform/cases/suite.hpp"
#include "certmdp/generate/shrink.hpp"

namespace certmdp {
namespace {

TEST_CASE("the formulas that set the tolerances agree with the enclosures") {
  Suite suite;
  suite.accuracy.tier = Tier::strict;
  suite.cases_per_family = 2;
  for (const Request& request : suite.requests()) {
    const Expectation expected(request.problem(), Accuracy{});
    for (const EnclosedQuantity& each : expected.enclosures.computed) {
      for (const std::size_t index : indices(each.entries.size())) {
        CAPTURE(request.id, std::string(each.quantity->name), index);
        const double estimate = expected.estimates.at(each.quantity->name).at(index).value;
        const double truth = each.entries[index] ? each.entries[index]->approximate() : std::nan("");
        CHECK((std::isnan(truth) ? std::isnan(estimate)
                                 : estimate == truth || std::abs(estimate - truth) <= expected.tolerance(each, index)));
      }
    }
  }
}

TEST_CASE("every step of shrinking can be sent") {
  const Draft start = request_for("unavailable-actions/2").draft;
  CHECK(sendable(start) == start);
  for (const Edit& edit : simplifying_edits(start)) {
    if (const std::optional<Draft> simpler = simplified(start, edit)) {
      Draft sent = sendable(*simpler);
      CHECK(to_draft(to_case(sent)) == sent);
      sent.for_each_choice([](std::size_t, std::size_t, const Draft::Choice& choice) {
        CHECK((is_float32(choice.policy) && is_float32(choice.reference) && is_float32(choice.perturbed_reward)));
        CHECK(std::ranges::all_of(choice.perturbed_rates, is_float32));
      });
    }
  }
}

TEST_CASE("a float32 holds 24 bits within its range") {
  CHECK(is_float32(1 - power(2, -24)));
  CHECK(is_float32(-power(2, -126)));
  for (const Rational& value : {1 + power(2, -24), 1 + power(2, -80), Rational(1, 10), power(2, -127), power(2, 128)}) {
    CHECK(!is_float32(value));
  }
}

}  // namespace
}  // namespace certmdp
