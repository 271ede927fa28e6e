#include "certmdp/commands/simulate/estimate.hpp"

#include <tbb/blocked_range.h>
#include <tbb/parallel_reduce.h>

#include <atomic>
#include <cmath>

#include "certmdp/commands/simulate/student.hpp"
#include "certmdp/generate/draws.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

/// Hands out the share of a window's whole weight that each stretch of a path has.
class TimeShares {
 public:
  explicit TimeShares(Window window) : window_(window) {}

  double of(const Stretch& stretch) {
    const double before = left_;
    left_ = window_.discount_rate > 0 ? std::exp(-window_.discount_rate * stretch.to.time)
                                      : 1 - stretch.to.time / window_.end;
    return before - left_;
  }

 private:
  Window window_;
  double left_ = 1;
};

}  // namespace

void Moments::merge(const Moments& other) {
  if (other.count_ == 0) {
    return;
  }
  const double change = other.mean_ - mean_;
  const double share = other.count_ / (count_ + other.count_);
  squares_ += other.squares_ + change * change * count_ * share;
  mean_ += change * share;
  count_ += other.count_;
}

double Moments::standard_error() const { return std::sqrt(variance() / count_); }

double Estimate::usual_margin() const {
  return student_quantile(draws.count() - 1, 0.975) * standard_error() + scale * allowance;
}

double Estimate::safe_margin(double false_alarm) const {
  const double surprise = std::log(4 / false_alarm);
  return std::sqrt(2 * surprise) * standard_error() +
         scale * (7 * range * surprise / (3 * (draws.count() - 1)) + allowance);
}

Ball Estimate::interval(double margin) const {
  const long bits = Precision{}.bits;
  return Ball::from_double(mean(), bits).widened(Ball::from_double(margin, bits));
}

std::vector<Moments> measure_paths(std::size_t paths, std::size_t count, std::uint64_t seed,
                                   const std::function<void(Chance&, std::span<double>)>& measure) {
  using Block = tbb::blocked_range<std::size_t>;
  constexpr std::size_t kLargestBlock = 512;
  std::atomic<std::size_t> done = 0;
  // This reduction splits and joins in one fixed way, so a block's first path names its stream.
  return tbb::parallel_deterministic_reduce(
      Block(0, paths, kLargestBlock), std::vector<Moments>(count),
      [&](const Block& block, std::vector<Moments> moments) {
        Chance chance(mixed_seed(seed, block.begin()));
        std::vector<double> figures(count);
        for (std::size_t path = 0; path < block.size(); ++path) {
          std::ranges::fill(figures, 0);
          measure(chance, figures);
          for (const std::size_t index : indices(count)) {
            moments[index].add(figures[index]);
          }
        }
        show_progress("paths", done += block.size(), paths);
        return moments;
      },
      [count](std::vector<Moments> left, const std::vector<Moments>& right) {
        for (const std::size_t index : indices(count)) {
          left[index].merge(right[index]);
        }
        return left;
      });
}

static double longest_path(std::size_t paths) { return std::max(1e4, kMostStretches / static_cast<double>(paths)); }

[[noreturn]] static void refuse_long_path(Window window, std::size_t paths) {
  refuse(
      "a path up to time {:.3g} has over {:.3g} events and steps, the limit for {} paths; ask for fewer --paths, "
      "a short --horizon or a larger --discount-rate",
      window.end, longest_path(paths), paths);
}

void require_short_paths(Window window, std::size_t paths, Clock clock, double least_rate) {
  const double steps = clock.kind == Clock::Kind::grid ? window.end / clock.step : 0;
  // A Poisson count with a mean above 10,000 is below 0.8 of it with a probability under 1e-80.
  if (std::max(steps, 0.8 * least_rate * window.end) > longest_path(paths) + 1) {
    refuse_long_path(window, paths);
  }
}

PathEstimates estimate_paths(const PathSampler& sampler, Window window, std::size_t paths, std::uint64_t seed,
                             bool with_occupancy) {
  enum Figure : std::size_t { kReward, kStretches, kFirstState };
  const JumpModel& model = sampler.model();
  const auto [least, most] = std::ranges::minmax(model.rewards);
  // Rewards are summed as distances from the least, so that a large constant in them costs no accuracy.
  const double floor = least;
  const double longest = longest_path(paths);
  const auto measure = [&](Chance& chance, std::span<double> figures) {
    TimeShares shares(window);
    sampler.draw(window.end, chance, [&](const Stretch& stretch) {
      const double share = shares.of(stretch);
      figures[kReward] += share * (model.rewards[stretch.pair] - floor);
      if (with_occupancy) {
        figures[kFirstState + stretch.from.state] += share;
      }
      if (++figures[kStretches] > longest) {
        refuse_long_path(window, paths);
      }
    });
  };
  const std::vector<Moments> moments =
      measure_paths(paths, kFirstState + (with_occupancy ? model.layout->state_count() : 0), seed, measure);

  constexpr double kRounding = 8 * std::numeric_limits<double>::epsilon();
  const bool discounts = window.discount_rate > 0;
  const double lost =
      (discounts ? std::exp(-window.discount_rate * window.end) : 0) + kRounding * (moments[kStretches].mean() + 1000);
  const double weight = discounts ? 1 / window.discount_rate : window.end;
  const double allowance = lost * (most - least) + kRounding * std::max(std::abs(least), std::abs(most));
  PathEstimates estimates{
      {moments[kReward], most - least, allowance, weight, weight * floor}, {}, moments[kStretches].mean()};
  for (const std::size_t figure : indices(kFirstState, moments.size())) {
    estimates.occupancy.push_back({moments[figure], 1, lost});
  }
  return estimates;
}

}  // namespace certmdp
