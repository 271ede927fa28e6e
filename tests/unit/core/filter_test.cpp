#include "certmdp/core/filter/filter.hpp"

#include <boost/random/uniform_real_distribution.hpp>
#include <cstdlib>

#include "certmdp/core/numeric/vector_math.hpp"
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

  /// Most are whole fractions of another, and some miss that by a few roundings.
  Balls next_temperatures() {
    constexpr std::array kDivisors{1, 2, 3, 5, 7, 10, 10, 10, 100, 101};
    Rational tau = draws_.of_magnitude(-8, 8);
    Balls taus{Ball(tau, Precision{160}), 0};
    for (int count = 0; count < 3; ++count) {
      tau /= kDivisors.at(draws_.below(kDivisors.size()));
      taus.emplace_back(draws_.one_in(4) ? tau * (1 + draws_.of_magnitude(-17, -14)) : tau, Precision{160});
    }
    return taus;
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
    row.assign(values.size(), [&](std::size_t index) { return values[index]; });
    tally.add(row.soft_maximum(RowWeights(all_bounded(weights)), Temperature(to_bounded(tau))),
              soft_maximum(truth, tau));
  }
  CHECK(tally.wrong == 0);
  CHECK(tally.finite > 15'000);
}

TEST_CASE("soft maxima in lanes contain Arb's, also where one temperature takes powers of another's terms") {
  HardDoubles hard;
  Tally tally;
  std::size_t by_powers = 0;
  SoftRows rows;
  for (int trial = 0; trial < 1500; ++trial) {
    const Balls weights =
        hard.next_weights(hard.draws().between(1, trial % 10 == 0 ? 100 : 10), trial % 2 == 0 ? -40 : 0);
    const Balls taus = hard.next_temperatures();
    std::vector<Lanes> values(weights.size());
    ByLane<Weighted> truth;
    for (const std::size_t lane : indices(kLanes)) {
      for (const std::size_t index : indices(weights.size())) {
        // Exact values of the size of τ leave no radius to hide an error of the terms in.
        const double near = taus.front().approximate() * std::ldexp(hard.next_unit(), hard.draws().between(-12, 3));
        auto [value, true_value] =
            lane % 2 == 0 ? hard.next_bounded() : std::pair(Bounded{near, 0}, Ball::from_double(near, 160));
        values[index].set(lane, value);
        truth[lane].add(weights[index], std::move(true_value));
      }
    }
    const std::vector<Temperature> ladder = temperature_ladder(all_bounded(taus));
    std::vector<Lanes> maxima(ladder.size());
    rows.assign(values.size(), [&](std::size_t index, std::size_t lane) { return values[index][lane]; });
    rows.soft_maxima(RowWeights(all_bounded(weights)), ladder, maxima);
    for (const std::size_t step : indices(ladder.size())) {
      by_powers += ladder[step].power > 1 ? 1 : 0;
      for (const std::size_t lane : indices(kLanes)) {
        tally.add(maxima[step][lane], soft_maximum(truth[lane], taus[ladder[step].index]));
      }
    }
  }
  CHECK(tally.wrong == 0);
  CHECK(tally.finite > 50'000);
  CHECK(by_powers > 2000);
}

TEST_CASE("every instruction set gives the same bits") {
  HardDoubles hard;
  std::vector<double> inputs(1000);
  std::ranges::generate(inputs, [&] { return std::clamp(std::abs(hard.next()), 1e-300, kLargestExponent); });
  const auto results_of = [&](const VectorKernels& kernels) {
    std::vector<double> results = inputs;
    kernels.exp(std::span(results).first(499));
    kernels.log(std::span(results).subspan(499));
    results.push_back(kernels.exp_sum(inputs, inputs.data(), -0.7));
    std::vector<double> terms(inputs.size());
    const ByLane<double> tops{600, 600, 600, 600, 601, 602, 603, 700};
    for (const unsigned power : {1U, 10U, 3U}) {
      const LaneTerms row{std::span(inputs).first(inputs.size() / kLanes), inputs.data(), tops.data(), terms.data()};
      std::ranges::copy(kernels.term_sums(row, 0.03, power), std::back_inserter(results));
    }
    return results;
  };
  for (const VectorKernels& kernels : supported_kernels()) {
    CAPTURE(kernels.instructions);
    CHECK(results_of(kernels) == results_of(supported_kernels().back()));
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
      filter->run({}, 1, temperature_ladder(bounded_taus), work);
    }
    if (!work.has_figures[0]) {
      return;
    }
    const Evaluation evaluation(problem, Precision{400});
    const Figures<Ball> truth = perturbed_figures(evaluation, taus);
    const BaselineFigures<Ball> baseline = baseline_figures(evaluation, 1);
    tally.add(filter->baseline().mean_reward, baseline.mean_reward);
    tally.add(filter->baseline().mean_log_reward, baseline.mean_log_reward);
    tally.add(filter->baseline().kl, baseline.kl);
    tally.add(work.figures[0].perturbed_value, truth.perturbed_value);
    tally.add(work.figures[0].reward_only_value, truth.reward_only_value);
    for (const std::size_t tau : indices(taus.size())) {
      const Constraints<Bounded>& fast = work.figures[0].constraints[tau];
      tally.add(fast.local, truth.constraints[tau].local);
      tally.add(fast.global, truth.constraints[tau].global);
      tally.add(fast.reward, truth.constraints[tau].reward);
      tally.add(fast.state_max, truth.constraints[tau].state_max);
    }
    narrow += certain_digits(work.figures[0].constraints[0].global) >= 9 ? 1 : 0;
  });
  CHECK(tally.wrong == 0);
  CHECK(tally.finite > 13'000);
  CHECK(narrow > 850);
}

}  // namespace certmdp
