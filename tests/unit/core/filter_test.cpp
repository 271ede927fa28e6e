#include "certmdp/core/filter/filter.hpp"

#include <boost/random/uniform_real_distribution.hpp>
#include <cstdlib>

#include "certmdp/core/filter/vector_math.hpp"
#include "helpers.hpp"

namespace certmdp {
namespace {

/// Doubles where error bounds go wrong: near 1, near the ends of the range, subnormal, at the seams of the series.
class HardDoubles {
 public:
  double next() {
    const double unit = boost::random::uniform_real_distribution<double>(-1, 1)(engine_);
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

  Draws& draws() { return draws_; }

 private:
  boost::random::mt19937_64 engine_{1};  // NOLINT(cert-msc32-c): seeded on purpose.
  Draws draws_{1};
};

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
    std::vector<Bounded> values;
    std::vector<Bounded> weights;
    Weighted truth;
    for (int count = hard.draws().between(1, 20); count > 0; --count) {
      auto [value, true_value] = hard.next_bounded();
      values.push_back(value);
      truth.add(Ball(hard.draws().of_magnitude(trial % 2 == 0 ? -40 : 0, 0), Precision{160}), std::move(true_value));
    }
    const Ball total = sum(truth.weights);
    for (Ball& weight : truth.weights) {
      weights.push_back(to_bounded(weight = weight / total));
    }
    const Ball tau(hard.draws().one_in(20) ? Rational(0) : hard.draws().of_magnitude(-12, 18), Precision{160});
    row.assign(values.size(), [&](std::size_t index) { return values[index]; });
    tally.add(row.soft_maximum(RowWeights(weights), to_bounded(tau)), soft_maximum(truth, tau));
  }
  CHECK(tally.wrong == 0);
  CHECK(tally.finite > 15'000);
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
    return results;
  };
  for (const VectorKernels& kernels : supported_kernels()) {
    CAPTURE(kernels.name);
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
    if (!filter || !filter->run({}, bounded_taus, work)) {
      return;
    }
    const Evaluation evaluation(problem, Precision{400});
    const Figures<Ball> truth = perturbed_figures(evaluation, taus);
    const BaselineFigures<Ball> baseline = baseline_figures(evaluation, 1);
    tally.add(filter->baseline().mean_reward, baseline.mean_reward);
    tally.add(filter->baseline().mean_log_reward, baseline.mean_log_reward);
    tally.add(filter->baseline().kl, baseline.kl);
    tally.add(work.figures.perturbed_value, truth.perturbed_value);
    tally.add(work.figures.reward_only_value, truth.reward_only_value);
    for (const std::size_t tau : indices(taus.size())) {
      const Constraints<Bounded>& fast = work.figures.constraints[tau];
      tally.add(fast.local, truth.constraints[tau].local);
      tally.add(fast.global, truth.constraints[tau].global);
      tally.add(fast.reward, truth.constraints[tau].reward);
      tally.add(fast.state_max, truth.constraints[tau].state_max);
    }
    narrow += certain_digits(work.figures.constraints[0].global) >= 9 ? 1 : 0;
  });
  CHECK(tally.wrong == 0);
  CHECK(tally.finite > 13'000);
  CHECK(narrow > 850);
}

}  // namespace certmdp
