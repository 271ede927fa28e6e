#include "certmdp/core/equations/elimination.hpp"
#include "certmdp/core/filter/filter.hpp"
#include "certmdp/core/model/draft.hpp"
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
  Chain chain{{0, 1, 2, 3}, {1, 2, 0}, Balls(3, one)};
  for (const EliminationOrder& order : {EliminationOrder{0, 1}, EliminationOrder{0, 1, 1}, EliminationOrder{0, 1, 3}}) {
    REQUIRE_THROWS_WITH(Elimination<Ball>(chain.pattern(), order), broken("permutation"));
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

}  // namespace certmdp
