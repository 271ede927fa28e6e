// Each routine that checks a proposal is given wrong ones. Its bound may then be useless, but never false.

#include <catch2/catch.hpp>

#include "certmdp/core/ranges/piece_bounds.hpp"
#include "certmdp/core/ranges/ratio_floor.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/search/chain_guesser.hpp"
#include "enclosures.hpp"
#include "wild_families.hpp"

namespace certmdp {
namespace {

constexpr const char* kCurvedFamily = R"(discount_rate = 1
tau = 1
policy = 'uniform'
initial = 'uniform'
reward = '1 + s * x + (2 - s) * y + a'
parameters = { x = 1, y = 1 }
ranges = { x = { from = 0.98, to = 1.02 }, y = { from = 0.98, to = 1.02 } }
state = { s = { from = 0, to = 2 } }
action = { a = { from = 0, to = 1 } }
transitions = [{ when = 's < 2', rate = 'x * (1 + a)', to = { s = 's + 1' } },
               { rate = '3 * s * y', to = { s = 's - 1' } }]
)";

/// A family on its whole box, with the true models on a grid.
struct CurvedBox {
  struct Sample {
    ByAxis<Interval> offsets{};
    Case problem;
  };

  CurvedBox() {
    for (const int i : {-1, 0, 1}) {
      for (const int j : {-1, 0, 1}) {
        samples.push_back({{Interval::of(Rational(i, 50)), Interval::of(Rational(j, 50))},
                           models->at({1 + Rational(i, 50), 1 + Rational(j, 50)})});
      }
    }
  }

  std::unique_ptr<BoxModels> models = box_of_family(kCurvedFamily);
  FixedPolicy policy{models->loaded().problem, models->forms(), models->ranged()};
  PieceValues values{models->forms(), models->box().sides};
  std::vector<Sample> samples;
};

/// The vector itself; with each entry, or all, moved or scaled; and with each entry beyond the reals.
std::vector<std::vector<double>> spoilt(const std::vector<double>& right) {
  std::vector<std::vector<double>> all{right};
  for (const double factor : {-1.0, 0.0, 0.5, 0.99, 1.01, 2.0}) {
    std::ranges::transform(right, all.emplace_back(right).begin(), [&](double x) { return factor * x; });
  }
  for (const std::size_t state : indices(right.size())) {
    for (const double change : {-0.3, -0.01, 0.01, 0.3, 1e308, -1e308, HUGE_VAL, -HUGE_VAL, std::nan("")}) {
      all.emplace_back(right)[state] += change;
    }
  }
  return all;
}

/// Calls `visit(guess, cover)` for spoilt guesses with the y that suits each, or the right guess; and for spoilt y.
template <typename Visit>
void for_each_proposal(const PieceChain& chain, Visit visit) {
  const ChainGuesser guesser(chain);
  const auto y_for = [&](const PieceChain::CheckedGuess& guess) {
    PieceChain::Cover cover = chain.cover(guess, std::vector<double>(guess.centre.size()));
    for (int round = 0; round < 3; ++round) {
      cover = chain.cover(guess, guesser.raised(guess, cover, 1.25, 1e-3));
    }
    return cover.y;
  };
  const PieceChain::CheckedGuess right = chain.checked(guesser.guess());
  const auto with_guess = [&](const PieceChain::Guess& wrong) {
    const PieceChain::CheckedGuess guess = chain.checked(wrong);
    visit(guess, chain.cover(guess, y_for(guess)));
    visit(guess, chain.cover(guess, y_for(right)));
  };
  for (const std::vector<double>& centre : spoilt(right.centre)) {
    with_guess({centre, right.slopes});
  }
  for (const std::size_t index : indices(right.slopes.size())) {
    PieceChain::Guess wrong{right.centre, right.slopes};
    for (const std::vector<double>& slope : spoilt(right.slopes[index])) {
      wrong.slopes[index] = slope;
      with_guess(wrong);
    }
  }
  for (const std::vector<double>& y : spoilt(y_for(right))) {
    visit(right, chain.cover(right, y));
  }
}

/// Ax − b at a sample, from its own model, with x = `by_state` and b the rewards times `reward_share`.
Ball excess_at(const Case& problem, std::size_t state, const Balls& by_state, int reward_share) {
  Ball total = Ball(*problem.discount_rate, Precision{}) * by_state[state];
  for (const std::size_t pair : problem.layout->pairs(state)) {
    total -= problem.numbers->rough(problem.perturbed->rewards[pair]) * reward_share / 2;
    for (const Jump& jump : problem.perturbed->jumps_of(pair)) {
      total += problem.numbers->rough(jump.rate) * (by_state[state] - by_state[jump.target]) / 2;
    }
  }
  return total;
}

}  // namespace

TEST_CASE("the excess of any guess, and the shortfall of any y, are enclosed", "[ranges]") {
  CurvedBox box;
  const PieceChain chain(box.policy.chain, box.values);
  for_each_proposal(chain, [&](const PieceChain::CheckedGuess& guess, const PieceChain::Cover& cover) {
    bool are_enclosed = true;
    for (const auto& [offsets, problem] : box.samples) {
      Balls x;
      Balls y;
      for (const std::size_t state : indices(guess.centre.size())) {
        const auto ball = [](double value) { return Ball::from_double(value, 128); };
        x.push_back(ball(guess.centre[state]) + ball(guess.slopes[0][state]) * to_ball(offsets[0].bounded()) +
                    ball(guess.slopes[1][state]) * to_ball(offsets[1].bounded()));
        y.push_back(ball(cover.y[state]));
      }
      for (const std::size_t state : indices(x.size())) {
        const Ball excess = excess_at(problem, state, x, 1);
        are_enclosed = are_enclosed && may_contain(guess.excess[state], excess) &&
                       may_contain(cover.shortfall[state], excess - excess_at(problem, state, y, 0));
      }
    }
    REQUIRE(are_enclosed);
  });
}

TEST_CASE("no guess and no y lifts the bound above a value", "[ranges]") {
  CurvedBox box;
  Ball least = Ball::infinity();
  for (const CurvedBox::Sample& sample : box.samples) {
    least = min(least, enclose_scalar(sample.problem, "perturbed_value", 20));
  }
  const PieceChain chain(box.policy.chain, box.values);
  LowerBound best;
  for_each_proposal(chain, [&](const PieceChain::CheckedGuess& guess, const PieceChain::Cover& cover) {
    const LowerBound floor = value_floor(box.policy, chain, guess, cover);
    REQUIRE(at_least(least, floor.ball()) == Verdict::holds);
    const bool has_nan = std::ranges::any_of(guess.centre, [](double x) { return std::isnan(x); });
    REQUIRE((!has_nan || floor == LowerBound()));
    best = std::max(best, floor);
  });
  CHECK(best.value() > 0.99 * least.approximate());
}

TEST_CASE("no guess and no y lifts a bound above a ratio of occupancies", "[ranges]") {
  CurvedBox box;
  const ChainForms forms = ratio_chain(box.models->forms(), box.models->ranged(), box.policy.evaluation->baseline());
  const PieceChain chain(forms, box.values);
  std::vector<Balls> ratios;
  for (const CurvedBox::Sample& sample : box.samples) {
    const Entries occupancy = enclose_entries(sample.problem, "perturbed_occupancy", 20);
    ratios.emplace_back();
    for (const std::size_t state : indices(occupancy.size())) {
      ratios.back().push_back(occupancy[state].value() / box.policy.evaluation->dynamics().occupancy()[state]);
    }
  }
  int accepted = 0;
  int rejected = 0;
  for_each_proposal(chain, [&](const PieceChain::CheckedGuess& guess, const PieceChain::Cover& cover) {
    const std::optional<RatioFloor> floor = RatioFloor::below(chain, guess, cover);
    ++(floor ? accepted : rejected);
    bool is_below = true;
    for (const std::size_t sample : indices(floor ? ratios.size() : 0)) {
      for (const std::size_t state : indices(ratios[sample].size())) {
        const Ball bound = floor->at(state, box.samples[sample].offsets).ball();
        is_below = is_below && at_least(ratios[sample][state], bound) == Verdict::holds;
      }
    }
    REQUIRE(is_below);
  });
  CHECK(accepted > 40);
  CHECK(rejected > 40);
}

TEST_CASE("what is no number, or has overflowed, is no bound", "[ranges]") {
  const Interval huge = Interval::point(1e308);
  for (const Interval x : {Interval(NAN, 1), Interval(0, NAN), Interval::point(HUGE_VAL), Interval::point(-HUGE_VAL),
                           Interval(2, 1), Interval::of(Bounded::unknown()), huge * huge - huge * huge}) {
    CHECK(x == Interval::whole_line());
    CHECK(LowerBound(x) == LowerBound());
    CHECK(max(Interval{}, x).hi() == HUGE_VAL);
  }
  CHECK(LowerBound(huge * huge) < LowerBound::of_empty_set());
  CHECK(huge * huge * Interval{} == Interval{});
}

}  // namespace certmdp
