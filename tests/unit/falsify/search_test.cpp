#include <catch2/catch.hpp>
#include <cmath>

#include "certmdp/commands/falsify/line_search.hpp"
#include "certmdp/commands/falsify/trials.hpp"
#include "certmdp/generate/case_families.hpp"
#include "certmdp/generate/tight_cases.hpp"

namespace certmdp::conjecture {

TEST_CASE("the line search finds a narrow dip, and crosses a zero") {
  const auto place_of = [](const auto& shape) {
    return search_line([&](double place) { return std::max(shape(place), 0.0) / shape(0); }, 0.5);
  };
  CHECK(std::abs(place_of([](double x) { return std::abs(x + 3.7); }) + 3.7) < 1e-9);
  CHECK(std::abs(place_of([](double x) { return (x - 0.123) * (x - 0.123); }) - 0.123) < 1e-9);
  CHECK(place_of([](double x) { return std::exp(-x) - 0.01; }) >= std::log(100));
  CHECK(place_of([](double x) { return x < 1.3 ? 1.31 - x : HUGE_VAL; }) > 1.2);
  CHECK(place_of([](double) { return 1.0; }) == 0);
}

TEST_CASE("few bits never give a wrong verdict") {
  Draws draws(3);
  const Case problem = to_case(dense_draft(3, 2, draws));
  for (const auto& [claim, verdict] :
       {std::pair("sum(occupancy) >= 1", Verdict::holds), std::pair("sum(occupancy) > 1", Verdict::fails),
        std::pair("max(inf, log(1 - sum(occupancy) - 1e-30)) > 0", Verdict::undecided),
        std::pair("sqrt(sum(occupancy) - 1 - 1e-30)^0 == 1", Verdict::undecided),
        std::pair("(sum(occupancy) - 1)*log(-1) == 0", Verdict::holds),
        std::pair("1/(sum(occupancy) - 1)/inf == 0", Verdict::undecided),
        std::pair("exp(exp(1/inf)) > 2.718281828459045235360287", Verdict::holds)}) {
    INFO(claim);
    const Conjecture conjecture({claim});
    for (const long bits : {8, 16, 53, 128, 512}) {
      const Verdict found = conjecture.read(Evaluation(problem, {bits})).claim.verdict;
      CHECK((found == verdict || found == Verdict::undecided));
    }
    const Reading settled = run_trial(conjecture, problem, ladder_to(1024)).reading;
    CHECK(settled.is_settled());
    CHECK(settled.claim.verdict == verdict);
  }
}

TEST_CASE("the local bound is attained with changed rates") {
  const Conjecture attained(
      {"abs(perturbed_value/local_bound - 1) < 1e-60 and max(entropy_rate) > 0", {"epsilon = local_constraint"}});
  Draws draws(11);
  for (const std::size_t actions : {1, 2, 3}) {
    Draft draft = dense_draft(3, actions, draws);
    make_path_term_tight(draft, draws);
    CHECK(run_trial(attained, to_case(draft), ladder_to(512)).reading.claim.verdict == Verdict::holds);
  }
}

}  // namespace certmdp::conjecture
