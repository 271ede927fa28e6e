#include "certmdp/core/filter/filter.hpp"

#include <bit>
#include <boost/random/uniform_real_distribution.hpp>
#include <cstdlib>

#include "helpers.hpp"

namespace certmdp {
namespace {

/// Doubles where error bounds go wrong: near 1, near the ends of the range, subnormal, at the seams of the series.
class HardDoubles {
 public:
  double next_unit() { return boost::random::uniform_real_distribution<double>(-1, 1)(engine_); }

  double next() {
    const double unit = next_unit();
    switch (draws_.between(0, 6)) {
      case 0: return unit;
      case 1: return 1 + std::ldexp(unit, -draws_.between(0, 53));
      case 2: return std::ldexp(unit, draws_.between(-1074, 1023));
      case 3: return 750 * unit;
      case 4: return (draws_.between(-870, 870) + 0.5) * std::log(2.0) + std::ldexp(unit, -45);
      case 5: return std::ldexp(std::sqrt(2.0) + std::ldexp(unit, -50), draws_.between(-3, 3));
      default: return std::ldexp(unit, draws_.between(-60, 60));
    }
  }

  /// With a point that it contains, which is often one of its ends.
  std::pair<Bounded, Ball> next_bounded() {
    const double middle = next();
    const double radius =
        draws_.one_in(3) ? 0 : std::ldexp(std::abs(draws_.one_in(9) ? next() : middle), -draws_.between(0, 60));
    return {{middle, radius}, Ball::from_double(middle, 160) + Ball::from_double(radius, 160) * draws_.between(-1, 1)};
  }

  Balls next_weights(int count, int least_exponent) {
    Balls weights;
    for (; count > 0; --count) {
      weights.emplace_back(draws_.of_magnitude(least_exponent, 0), Precision{160});
    }
    const Ball total = sum(weights);
    std::ranges::transform(weights, weights.begin(), [&](const Ball& weight) { return weight / total; });
    return weights;
  }

  Draws& draws() { return draws_; }

 private:
  boost::random::mt19937_64 engine_{1};  // NOLINT(cert-msc32-c): seeded on purpose.
  Draws draws_{1};
};

std::vector<Bounded> all_bounded(const Balls& balls) {
  std::vector<Bounded> doubles;
  std::ranges::transform(balls, std::back_inserter(doubles), to_bounded);
  return doubles;
}

/// An enclosure that decides nothing is sound too, so the tests also count the others.
struct Tally {
  std::size_t finite = 0;
  std::size_t wrong = 0;

  void add(Bounded fast, const Ball& truth) {
    finite += fast.is_finite() ? 1 : 0;
    wrong += fast.is_finite() && !(truth.is_finite() && overlaps(to_ball(fast), truth)) ? 1 : 0;
  }
};

}  // namespace

TEST_CASE("each operation of the filter contains Arb's result, on millions of hard inputs") {
  HardDoubles hard;
  Tally tally;
  for (int trial = 0; trial < 500'000; ++trial) {
    const auto [x, true_x] = hard.next_bounded();
    const auto [y, true_y] = hard.next_bounded();
    tally.add(x + y, true_x + true_y);
    tally.add(x * y, true_x * true_y);
    tally.add(x / y, true_x / true_y);
    tally.add(max(x, y), max(true_x, true_y));
    tally.add(exp(x), exp(true_x));
    tally.add(log(x), log(true_x));
  }
  CHECK(tally.wrong == 0);
  CHECK(tally.finite > 2'000'000);
}

TEST_CASE("the filter's soft maximum contains Arb's, on hard rows") {
  HardDoubles hard;
  Tally tally;
  SoftRow row;
  for (int trial = 0; trial < 20'000; ++trial) {
    const Balls weights = hard.next_weights(hard.draws().between(1, 20), trial % 2 == 0 ? -40 : 0);
    std::vector<Bounded> values;
    Weighted truth;
    for (const Ball& weight : weights) {
      auto [value, true_value] = hard.next_bounded();
      values.push_back(value);
      truth.add(weight, std::move(true_value));
    }
    const Ball tau(hard.draws().one_in(20) ? Rational(0) : hard.draws().of_magnitude(-12, 18), Precision{160});
    const std::size_t used = trial % kLanes;
    row.assign(values.size(),
               [&](std::size_t index, std::size_t lane) { return lane == used ? values[index] : Bounded::unknown(); });
    tally.add(row.soft_maximum(RowWeights(all_bounded(weights)), to_bounded(tau))[used], soft_maximum(truth, tau));
  }
  CHECK(tally.wrong == 0);
  CHECK(tally.finite > 15'000);
}

TEST_CASE("the filter's soft maximum contains Arb's on long rows of exact values, and is narrow") {
  HardDoubles hard;
  Tally tally;
  std::size_t narrow = 0;
  SoftRow row;
  for (int trial = 0; trial < 6000; ++trial) {
    const Balls weights =
        hard.next_weights(hard.draws().between(1, trial % 20 == 0 ? 400 : 10), trial % 2 == 0 ? -40 : 0);
    const Ball largest_tau(hard.draws().of_magnitude(-8, 8), Precision{160});
    Weighted truth;
    std::vector<double> values;
    for (const Ball& weight : weights) {
      // Exact values of the size of τ leave no radius to hide an error of the terms in.
      values.push_back(largest_tau.approximate() * std::ldexp(hard.next_unit(), hard.draws().between(-12, 3)));
      truth.add(weight, Ball::from_double(values.back(), 160));
    }
    row.assign(values.size(), [&](std::size_t index, std::size_t /*lane*/) { return Bounded{values[index], 0}; });
    for (const Ball& tau : {largest_tau, largest_tau / 7, largest_tau / 1000, Ball(0)}) {
      const Bounded soft = row.soft_maximum(RowWeights(all_bounded(weights)), to_bounded(tau))[0];
      tally.add(soft, soft_maximum(truth, tau));
      // The values span at most 16τ, and the logarithm's error of 128 roundings is relative to that.
      narrow += soft.radius < 3e-13 * largest_tau.approximate() ? 1 : 0;
    }
  }
  CHECK(tally.wrong == 0);
  CHECK(tally.finite == 24'000);
  CHECK(narrow == 24'000);
}

TEST_CASE("a row with a value that is not finite has no soft maximum, wherever that value stands") {
  const Bounded bad = GENERATE(Bounded{NAN, 0}, Bounded{0, NAN}, Bounded{-HUGE_VAL, 0}, Bounded{0, HUGE_VAL});
  const RowWeights weights(std::vector(11, bounded_rational(Rational(1, 11))));
  SoftRow row;
  for (const std::size_t place : indices(11)) {
    row.assign(11, [&](std::size_t index, std::size_t lane) { return index == place && lane == 3 ? bad : Bounded{}; });
    for (const Bounded tau : {Bounded{}, Bounded{1, 0}}) {
      CHECK(!row.soft_maximum(weights, tau)[3].is_finite());
      CHECK(row.soft_maximum(weights, tau)[4].is_zero());
    }
  }
}

TEST_CASE("every instruction set gives the same bits") {
  HardDoubles hard;
  const auto bits_of = [](const Lanes& x) { return std::bit_cast<std::array<std::uint64_t, 2 * kLanes>>(x); };
  SoftRow row;
  for (int count = 1; count <= 100; ++count) {
    const RowWeights weights(all_bounded(hard.next_weights(count, 0)));
    std::vector<double> values(count * kLanes);
    std::ranges::generate(values, [&] { return hard.next_unit(); });
    row.assign(count, [&](std::size_t index, std::size_t lane) { return Bounded{values[index * kLanes + lane], 0}; });
    const Bounded tau{std::exp(5 * hard.next_unit()), 0};
    const Lanes portable = row.soft_maximum(weights, tau, InstructionSet::portable);
    CHECK(portable[0].is_finite());
    for (const auto instructions : {InstructionSet::avx2, InstructionSet::avx512}) {
      CHECK(bits_of(row.soft_maximum(weights, tau, std::min(instructions, widest_instructions()))) ==
            bits_of(portable));
    }
  }
}

TEST_CASE("the filter's figures contain Arb's on every family of cases, and are mostly narrow") {
  Tally tally;
  std::size_t narrow = 0;
  for_each_family_case(40, [&](const Draft& draft) {
    const Case problem = to_case(draft);
    const auto filter = unmet_need(problem, needs::kLogValue) ? nullptr : Filter::make(problem);
    const std::vector<Rational> taus{draft.tau, 0};
    const std::array bounded_taus{to_bounded(Ball(draft.tau, Precision{})), Bounded{}};
    Filter::Workspace work;
    if (filter) {
      filter->run({}, 1, bounded_taus, work);
    }
    if (!work.has_figures[0]) {
      return;
    }
    const Figures<Bounded>* figures = work.figures.data();
    const Evaluation evaluation(problem, Precision{400});
    const Figures<Ball> truth = perturbed_figures(evaluation, taus);
    const BaselineFigures<Ball> baseline = baseline_figures(evaluation, 1);
    tally.add(filter->baseline().mean_reward, baseline.mean_reward);
    tally.add(filter->baseline().mean_log_reward, baseline.mean_log_reward);
    tally.add(filter->baseline().kl, baseline.kl);
    tally.add(figures->perturbed_value, truth.perturbed_value);
    tally.add(figures->reward_only_value, truth.reward_only_value);
    for (const std::size_t tau : indices(taus.size())) {
      const Constraints<Bounded>& fast = figures->constraints[tau];
      tally.add(fast.local, truth.constraints[tau].local);
      tally.add(fast.global, truth.constraints[tau].global);
      tally.add(fast.reward, truth.constraints[tau].reward);
      tally.add(fast.state_max, truth.constraints[tau].state_max);
    }
    narrow += certain_digits(figures->constraints[0].global) >= 9 ? 1 : 0;
  });
  CHECK(tally.wrong == 0);
  CHECK(tally.finite > 13'000);
  CHECK(narrow > 850);
}

}  // namespace certmdp
