#include "certmdp/commands/reproduce/illustrations.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/solve/occupancy.hpp"
#include "certmdp/core/theory/membership.hpp"
#include "helpers.hpp"

namespace certmdp {
namespace {

/// 0 → 1 at rate a and back at rate b, with rewards 2 and 5, started in 0.
Case two_state_chain(const Rational& a, const Rational& b, const Rational& r) {
  Draft draft(2, 1);
  draft.choices[0][0] = {{0, a}, {0, 2 * a}, 2, 2};
  draft.choices[1][0] = {{b, 0}, {b, 0}, 5, 5};
  draft.discount_rate = r;
  return to_case(draft);
}

void require_agreement(const Ball& computed, const Ball& closed_form, long digits) {
  CAPTURE(to_text(computed, 20), to_text(closed_form, 20));
  REQUIRE(has_digits(computed, digits));
  REQUIRE(has_digits(closed_form, digits));
  REQUIRE(overlaps(computed, closed_form));
}

Chain birth_and_death(std::size_t count, const Ball& up, const Ball& down) {
  Chain chain;
  for (const std::size_t state : indices(count)) {
    for (const std::size_t target : {state - 1, state + 1}) {
      if (target < count) {
        chain.targets.push_back(static_cast<std::uint32_t>(target));
        chain.rates.push_back(target < state ? down : up);
      }
    }
    chain.first.push_back(chain.targets.size());
  }
  return chain;
}

}  // namespace

TEST_CASE("two states match their closed forms") {
  const long digits = GENERATE(10, 25, 300);
  const Rational a = parse_rational(GENERATE("1/3", "1e-9", "7e8"));
  const Rational r = parse_rational(GENERATE("2/7", "1e-6"));
  const Rational b(5, 2);
  const auto ball = [](const Rational& value) { return Ball(value, Precision{4000}); };
  Case problem = two_state_chain(a, b, r);
  problem.horizon = 3;
  const Rational first = (r + b) / (r + a + b);
  require_agreement(enclose_scalar(problem, "value", digits), ball((2 * first + 5 * (1 - first)) / r), digits);
  require_agreement(enclose_scalar(problem, "optimal_value", digits), ball((2 * first + 5 * (1 - first)) / r), digits);
  require_agreement(enclose_scalar(problem, "local_constraint", digits), ball(first * a) * (1 - log(ball(2))), digits);
  const Ball time_in_second = ball(a / (a + b)) * (3 + expm1(ball(-3 * (a + b))) / ball(a + b));
  require_agreement(enclose_scalar(problem, "horizon_value", digits), 6 + 3 * time_in_second, digits);
}

TEST_CASE("one state's soft optimum is a log-sum-exp, to 10,000 digits") {
  const Case problem = parse_case(
      R"({"discount_rate": 2, "tau": 0.5, "initial": 0, "policy": "optimal", "rates": [[[0], [0]]], "rewards": [[1, 3]]})");
  const Ball closed_form = log((exp(roughly("2", 34'000)) + exp(roughly("6", 34'000))) / 2) / 4;
  require_agreement(enclose_scalar(problem, "optimal_value", 10'000), closed_form, 10'000);
  require_agreement(enclose_scalar(problem, "regularized_value", 10'000), closed_form, 10'000);
}

TEST_CASE("at τ = 0 the optimal policy is greedy, and shares exact ties by μ") {
  // Staying earns 2. Leaving earns 1 + 1·(3 − 2), which ties, or 1 + (1/3)·(3 − 2), which does not.
  const Case problem = parse_case(R"({"discount_rate": 1, "tau": 0, "initial": 0, "policy": "optimal",
    "transitions": [[0, 1, 1, 1], [0, 2, 1, "1/3"]], "rewards": [[2, 1, 1], [3, null, null]], "reference": [[0.1, 0.3, 0.6], [1, 0, 0]]})");
  const Entries policy = enclose_entries(problem, "optimal_policy", 20);
  require_agreement(*policy[0], exactly("1/4"), 20);
  require_agreement(*policy[1], exactly("3/4"), 20);
  CHECK(policy[2]->is_zero());
  CHECK(contains(enclose_scalar(problem, "value", 20), 2));
}

TEST_CASE("the three-state chain has the known discrete-time figures") {
  Case problem = parse_case(kThreeStateChain);
  for (const auto& [steps, constraint, floor] :
       {std::tuple(10, "8.217641204", "6.637772533"), std::tuple(1000, "604.7124083", "75.91701989")}) {
    problem.steps = steps;
    CHECK(to_text(enclose_scalar(problem, "discrete_constraint", 45), 10) == constraint);
    CHECK(to_text(enclose_scalar(problem, "discrete_floor", 45), 10) == floor);
    Case unperturbed = problem;
    unperturbed.perturbed = problem.baseline;
    require_agreement(enclose_scalar(unperturbed, "discrete_constraint", 45), (steps + 1) * log(roughly("3", 300)), 45);
  }
}

TEST_CASE("a long chain's occupancy has relative accuracy far below the range of doubles") {
  const auto method = GENERATE(OccupancyMethod::elimination, OccupancyMethod::relaxation);
  const Precision precision{150};
  const Chain chain = birth_and_death(3000, roughly("1/10", 150), roughly("3", 150));
  Balls initial(3000);
  initial[0] = 1;
  const Balls occupancy = solve_occupancy(chain, initial, roughly("1/2", 150), precision, method);
  // Away from the far end it is geometric, with the smaller root of 3z² − 3.6z + 0.1.
  const Ball ratio = (roughly("3.6", 400) - sqrt(roughly("11.76", 400))) / 6;
  for (const int state : {0, 1, 1000, 2500}) {
    require_agreement(occupancy[static_cast<std::size_t>(state)], (1 - ratio) * pow(ratio, state), 30);
  }
}

TEST_CASE("the least τ brackets the root of log cosh") {
  Case problem = parse_case(R"({"discount_rate": 1, "tau": 1, "epsilon": 0.25, "initial": 0, "policy": "uniform",
    "rates": [[[0], [0]]], "rewards": [[3, 3]], "perturbed": {"rewards": [[2, 4]]}})");
  const auto least_tau = [&] { return assess_membership(problem, robust_set("reward"), 20, {}).least_tau; };
  const auto constraint = [](const Rational& value) {
    const Ball tau(value, Precision{300});
    return tau * log((exp(1 / tau) + exp(-1 / tau)) / 2);
  };
  for (const char* epsilon : {"0.25", "1e-12", "0.999999999"}) {
    problem.epsilon = parse_rational(epsilon);
    const LeastTau found = least_tau();
    REQUIRE(found.kind == LeastTau::Kind::some);
    CHECK(greater(constraint(found.outside), roughly(epsilon, 300)) == Verdict::holds);
    CHECK(greater(roughly(epsilon, 300), constraint(found.inside)) == Verdict::holds);
    CHECK(found.inside - found.outside < found.inside * power(10, -20));
  }
  problem.epsilon = 0;  // The mean itself: no τ reaches it.
  CHECK(least_tau().kind == LeastTau::Kind::none);
  problem.epsilon = 1;
  CHECK(least_tau().kind == LeastTau::Kind::every);
}

}  // namespace certmdp
