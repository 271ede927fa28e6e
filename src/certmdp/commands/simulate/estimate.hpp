#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "certmdp/commands/simulate/paths.hpp"

namespace certmdp {

/// The count, mean and variance of a stream of numbers (Welford; Chan, Golub and LeVeque).
class Moments {
 public:
  void add(double value) {
    const double change = value - mean_;
    mean_ += change / ++count_;
    squares_ += change * (value - mean_);
  }
  void merge(const Moments& other);

  [[nodiscard]] double count() const { return count_; }
  [[nodiscard]] double mean() const { return mean_; }
  /// These need two values.
  [[nodiscard]] double variance() const { return squares_ / (count_ - 1); }
  [[nodiscard]] double standard_error() const;

 private:
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

/// The mean of independent draws of a bounded variable.
struct Estimate {
  Moments draws;
  /// The length of an interval that holds every possible draw.
  double range = 0;
  /// Allows for what is not chance: the tail of a path that was cut, and rounding.
  double allowance = 0;
  /// The quantity is offset + scale × a draw.
  double scale = 1;
  double offset = 0;

  [[nodiscard]] double mean() const { return offset + scale * draws.mean(); }
  [[nodiscard]] double standard_error() const { return scale * draws.standard_error(); }
  /// Half the width of Student's 95 % interval. It is approximate, and too narrow if rare paths matter.
  [[nodiscard]] double usual_margin() const;
  /// Half the width of an interval that misses with probability at most `false_alarm`, whatever the law of the draws:
  /// the empirical Bernstein bound (Maurer and Pontil, 2009, Theorem 4) on each side.
  [[nodiscard]] double safe_margin(double false_alarm) const;
  /// mean ± margin
  [[nodiscard]] Ball interval(double margin) const;
};

/// The moments of `count` figures that `measure` sets for one path; they start at 0.
/// The paths run in parallel, and the result does not depend on the number of threads.
std::vector<Moments> measure_paths(std::size_t paths, std::size_t count, std::uint64_t seed,
                                   const std::function<void(Chance&, std::span<double>)>& measure);

/// What is added up along a path: rewards over [0, end], discounted if the rate is positive.
/// With a positive rate the estimates are of the infinite sums, and allow for the part after `end`.
struct Window {
  double discount_rate = 0;
  double end = 0;
};

struct PathEstimates {
  Estimate total_reward;
  /// By state, if asked for.
  std::vector<Estimate> occupancy;
  double mean_stretches = 0;
};

/// The most stretches, over all the paths of one estimate.
inline constexpr double kMostStretches = 1e10;

/// Refuses at once what `estimate_paths` would only after drawing that much, if events come at `least_rate` or faster.
void require_short_paths(Window window, std::size_t paths, Clock clock, double least_rate);

/// Integrates the rewards exactly between events. Refuses once a path is too long for `kMostStretches`.
PathEstimates estimate_paths(const PathSampler& sampler, Window window, std::size_t paths, std::uint64_t seed,
                             bool with_occupancy = false);

}  // namespace certmdp
