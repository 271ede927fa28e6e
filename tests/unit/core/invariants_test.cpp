#include <cmath>
#include <random>

#include "certmdp/core/filter/filter.hpp"
#include "certmdp/core/model/draft.hpp"
#include "certmdp/core/solve/balance.hpp"
#include "certmdp/core/solve/elimination.hpp"
#include "certmdp/core/solve/kernel.hpp"
#include "certmdp/core/solve/occupancy.hpp"
#include "helpers.hpp"

namespace certmdp {
namespace {

auto broken(const std::string& what) { return Catch::Matches("an invariant is broken: .*" + what + ".*"); }

Case sound_case() {
  Draft draft(3, 2);
  draft.for_each_choice([](std::size_t, std::size_t, Draft::Choice& choice) {
    choice.rates = {1, 2, 3};
    choice.perturbed_rates = {2, 3, 4};
  });
  return to_case(draft);
}

void require_caught(const std::string& what, const std::function<void(Case&, Model&)>& damage) {
  Case problem = sound_case();
  const auto perturbed = std::make_shared<Model>(*problem.perturbed);
  problem.perturbed = perturbed;
  damage(problem, *perturbed);
  REQUIRE_THROWS_WITH(Evaluation(problem, Precision{}), broken(what));
  REQUIRE_THROWS_WITH(Filter::make(problem), broken(what));
}

/// 0 → 1 → 2 → 0. From state 0 at r = 1, its occupancy is (4, 2, 1)/7.
Chain ring_of_three() { return {{0, 1, 2, 3}, {1, 2, 0}, Balls(3, roughly("1"))}; }

}  // namespace

TEST_CASE("invariants: a damaged case is caught") {
  REQUIRE_NOTHROW(Evaluation(sound_case(), Precision{2}));
  require_caught("share out all the jumps", [](Case&, Model& model) { model.jumps.pop_back(); });
  require_caught("a reward for each pair", [](Case&, Model& model) { model.rewards.pop_back(); });
  require_caught("rise", [](Case&, Model& model) { std::swap(model.jumps[0], model.jumps[1]); });
  require_caught("are states", [](Case&, Model& model) { model.jumps[1].target = 3; });
  require_caught("loop", [](Case&, Model& model) { model.jumps[0].target = 0; });
  require_caught("has a rate", [](Case&, Model& model) { model.jumps[0].rate = NumberPool::kZero; });
  require_caught("discount rate", [](Case& problem, Model&) { problem.discount_rate = Rational(0); });
  require_caught("temperature", [](Case& problem, Model&) { problem.tau = Rational(-1); });
  require_caught("for each state", [](Case& problem, Model&) { problem.initial.pop_back(); });
  require_caught("start sums", [](Case& problem, Model&) { problem.initial[1] = NumberPool::kOne; });
  require_caught("for each pair", [](Case& problem, Model&) { problem.policy.pop_back(); });
  require_caught("policy sums", [](Case& problem, Model&) { problem.policy.back() = NumberPool::kOne; });
  require_caught("no zero", [](Case& problem, Model&) { problem.reference[0] = NumberPool::kZero; });
}

TEST_CASE("invariants: another case's baseline is caught") {
  Case problem = sound_case();
  const auto baseline = std::make_shared<const Baseline>(std::make_shared<const Case>(problem), Precision{});
  problem.tau = Rational(2);
  REQUIRE_THROWS_WITH(Evaluation(std::make_shared<const Case>(problem), baseline), broken("shared baseline"));
}

TEST_CASE("invariants: damaged chains, orders and weights are caught") {
  const Ball one = roughly("1");
  Chain chain = ring_of_three();
  for (const EliminationOrder& order : {EliminationOrder{0, 1}, EliminationOrder{0, 1, 1}, EliminationOrder{0, 1, 3}}) {
    REQUIRE_THROWS_WITH(Elimination(chain, one, order, Elimination::Arithmetic::enclosing), broken("permutation"));
  }
  REQUIRE_THROWS_WITH(solve_occupancy(chain, Balls(2, one), one, Precision{}), broken("for each state"));
  REQUIRE_THROWS_WITH(solve_occupancy(chain, Balls(3, one), one, Precision{}), broken("occupancy sums to 1"));
  chain.targets[0] = 0;
  REQUIRE_THROWS_WITH(transition_kernel(chain, one), broken("other states"));
  chain.rates[0] = -one;
  REQUIRE_THROWS_WITH(transition_kernel(chain, one), broken("negative rate"));
  chain.rates.pop_back();
  REQUIRE_THROWS_WITH(transition_kernel(chain, one), broken("a rate for each jump"));
  REQUIRE_THROWS_WITH(mean(Weighted{}), broken("there are values"));
  REQUIRE_THROWS_WITH(soft_maximum(Weighted{Balls(1, one), Balls(2, one)}, one), broken("a weight for each"));
}

TEST_CASE("invariants: a bad proposal cannot yield a wrong enclosure") {
  const Chain chain = ring_of_three();
  const Balls source{roughly("1"), Ball(0), Ball(0)};
  const Balance balance(chain, roughly("1"), source);
  const std::vector<double> junk{1, 1.25, 1.5, 1.75, 0.75, 1.125, 0, -1, 1e-300, 1e300, HUGE_VAL, NAN};
  std::mt19937 engine(1);
  const auto guess = [&] {
    Balls x(3);
    std::ranges::generate(x, [&] { return Ball::from_double(junk[engine() % junk.size()], 128); });
    return x;
  };
  const Proposer propose = [&](const Balls&, double) { return guess(); };
  int finite = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    if (const auto x = balance.certify(guess(), propose, 128)) {
      REQUIRE(contains(x->solution.at(0), Rational(4, 7)));
      REQUIRE(contains(x->solution.at(1), Rational(2, 7)));
      REQUIRE(contains(x->solution.at(2), Rational(1, 7)));
      finite += x->solution.front().is_finite() ? 1 : 0;
    }
  }
  REQUIRE(finite > 20);
  REQUIRE_THROWS_WITH(balance.certify(Balls(2), propose, 128), broken("a proposal has an entry"));
}

}  // namespace certmdp
