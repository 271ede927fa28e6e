#include "certmdp/commands/simulate/statistical_claims.hpp"

#include <catch2/catch.hpp>

#include "certmdp/commands/simulate/estimate.hpp"

namespace certmdp {
namespace {

Standing standing_of(const std::string& id, const Tampering& tamper) {
  for (const Entry& entry : statistical_entries(tamper)) {
    if (entry.claim.text.id == id) {
      return entry.direct(1).standing;
    }
  }
  throw std::invalid_argument(id);
}

TEST_CASE("the statistical claims hold, and state their false-alarm rate") {
  for (const Entry& entry : statistical_entries()) {
    const Evidence evidence = entry.direct(7);
    std::string figures;
    for (const auto& [label, text] : evidence.facts) {
      figures.append(label).append(": ").append(text).append("\n");
    }
    INFO(figures);
    CHECK(entry.kind == EntryKind::statistical);
    CHECK(evidence.standing == Standing::tested);
    CHECK_THAT(evidence.summary, Catch::Contains("false-alarm rate at most 1e-09"));
  }
}

TEST_CASE("a simulator with any one rate 5 % off is caught") {
  const std::size_t jump = GENERATE(0U, 1U, 2U, 3U, 4U);
  CAPTURE(jump);
  CHECK(standing_of("simulated-occupancy", [&](JumpModel& model, Clock&) {
          model.rates.at(jump) *= jump % 2 == 0 ? 1.05 : 0.95;
        }) == Standing::refuted);
}

TEST_CASE("the value and the likelihood ratio also notice a rate that is 5 % off") {
  const std::string id = GENERATE("simulated-value", "simulated-likelihood-ratio");
  CAPTURE(id);
  CHECK(standing_of(id, [](JumpModel& model, Clock&) { model.rates.at(0) *= 1.05; }) == Standing::refuted);
}

TEST_CASE("a simulator that holds its action is caught by every claim") {
  for (const Entry& entry : statistical_entries([](JumpModel&, Clock& clock) { clock.kind = Clock::Kind::hold; })) {
    CAPTURE(entry.claim.text.id);
    CHECK(entry.direct(1).standing == Standing::refuted);
  }
}

TEST_CASE("a grid whose bias does not follow the step is caught") {
  CHECK(standing_of("simulated-grid-bias", [](JumpModel&, Clock& clock) { clock.step = 0.8; }) == Standing::refuted);
  CHECK(standing_of("simulated-grid-bias", [](JumpModel&, Clock& clock) { clock.step *= clock.step / 0.8; }) ==
        Standing::refuted);
}

TEST_CASE("merged moments are those of the whole stream, and give the textbook margins") {
  Moments first;
  Moments second;
  for (const double value : {1.0, 2.0, 4.0}) {
    first.add(value);
    second.add(value + 6);
  }
  first.merge(second);
  first.merge({});
  CHECK(first.mean() == Approx(16.0 / 3));
  CHECK(first.variance() == Approx(38.0 / 3));
  const Estimate estimate{first, 10};
  CHECK(estimate.usual_margin() == Approx(2.570582 * std::sqrt(38.0 / 18)));
  CHECK(estimate.safe_margin(0.04) == Approx(std::sqrt(38.0 / 9 * std::log(100)) + 14.0 / 3 * std::log(100)));
}

}  // namespace
}  // namespace certmdp
