#include "certmdp/core/solve/horizon.hpp"

#include <algorithm>
#include <cmath>

#include "certmdp/core/equations/chain_shape.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/fixed_point.hpp"
#include "certmdp/core/numeric/soft_maximum.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/solve/event_count.hpp"
#include "certmdp/core/solve/kernel.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/invariant.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

/// The chain as the steps I + Q/clock of a Poisson clock, and the share of the time spent after each step.
struct Uniformization {
  Balls stay;
  Balls move;
  /// P(N > k)/x for N Poisson with mean x = clock·time. Over all k they sum to 1.
  Balls shares;
  /// Bounds the sum of the shares that are not listed.
  Ball remainder;

  Uniformization(const Chain& chain, const Ball& clock, const Ball& time) {
    const Precision plain{time.bits()};
    for (const std::size_t state : indices(chain.state_count())) {
      stay.push_back((1 - chain.exit_rate(state) / clock).at(plain));
    }
    for (const Ball& rate : chain.rates) {
      move.push_back((rate / clock).at(plain));
    }
    const Ball events = clock * time;
    Ball mass = exp(-events);  // P(N = k)
    for (int k = 0; true; ++k) {
      remainder = mass / (1 - events / (k + 1));  // P(N ≥ k), by a geometric series, once k + 1 > x.
      if (((k + 1) - events).is_positive() && remainder.magnitude() < -plain.bits) {
        break;
      }
      shares.push_back(mass / (k + 1));
      mass = shares.back() * events;
    }
    // Share j is the sum of P(N = i)/(i + 1) over i ≥ j. A term with i ≥ k is in at most i + 1 shares, so P(N ≥ k)
    // bounds both what a listed share lacks and the sum of the shares that are not listed.
    Ball later = Ball(0).widened(remainder);
    for (std::size_t step = shares.size(); step-- > 0;) {
      later += shares[step];
      shares[step] = later;
    }
  }
};

/// The mean reward rate over the time, by starting state.
Balls mean_in_balls(const Chain& chain, const Uniformization& steps, Balls rewards) {
  Ball largest;
  for (const Ball& reward : rewards) {
    largest = max(largest, abs(reward));
  }
  Balls total(rewards.size(), Ball(0).widened(largest * steps.remainder));
  Balls next(rewards.size());
  for (const std::size_t step : indices(steps.shares.size())) {
    for (const std::size_t state : indices(rewards.size())) {
      total[state].add_product(steps.shares[step], rewards[state]);
      next[state] = steps.stay[state] * rewards[state];
      for (const std::size_t edge : chain.edges(state)) {
        next[state].add_product(steps.move[edge], rewards[chain.targets[edge]]);
      }
    }
    rewards.swap(next);
    show_progress("horizon: step", step, steps.shares.size());
  }
  return total;
}

/// Rounds numbers in [0, 1] down, and raises `shortfall` to the most that any of them lost.
std::vector<FixedPoint> rounded_down(const Balls& values, Ball& shortfall) {
  std::vector<FixedPoint> fixed;
  fixed.reserve(values.size());
  for (const Ball& value : values) {
    fixed.push_back(fixed_below(value));
    shortfall = max(shortfall, (value - to_ball(fixed.back(), 128)).upper());
  }
  return fixed;
}

/// The same as `mean_in_balls`, for rewards in [0, 1]. Every operation rounds down, and a step is an average, so
/// the result falls short by no more than the sum of the roundings along one row of every step.
Balls mean_in_fixed_point(const Chain& chain, const Uniformization& steps, const Balls& rewards, long bits) {
  Ball shortfall;
  const std::vector<FixedPoint> stay = rounded_down(steps.stay, shortfall);
  const std::vector<FixedPoint> move = rounded_down(steps.move, shortfall);
  const std::vector<FixedPoint> shares = rounded_down(steps.shares, shortfall);
  std::vector<FixedPoint> current = rounded_down(rewards, shortfall);
  std::vector<FixedPoint> next(current.size());
  std::vector<FixedPoint> total(current.size());
  for (const std::size_t step : indices(shares.size())) {
    for (const std::size_t state : indices(current.size())) {
      total[state] += product_below(shares[step], current[state]);
      FixedPoint average = product_below(stay[state], current[state]);
      for (const std::size_t edge : chain.edges(state)) {
        average += product_below(move[edge], current[chain.targets[edge]]);
      }
      next[state] = average;
    }
    current.swap(next);
    show_progress("horizon: step", step, shares.size());
  }
  std::size_t longest_row = 0;
  for (const std::size_t state : indices(current.size())) {
    longest_row = std::max(longest_row, chain.first[state + 1] - chain.first[state]);
  }
  // A product loses at most e = shortfall + kProductShortfall. With K shares and rows of L jumps, a step has L + 1
  // products, so no vector is short by more than e + K(L + 1)e. The shares sum to at most 1, and their own products
  // lose Ke. Together that is under (K + 1)(L + 2)e. No sum overflows: it averages numbers below 1.
  const Ball roundings(Rational((shares.size() + 1) * (longest_row + 2)), Precision{bits});
  const Ball error = roundings * (shortfall + to_ball(kProductShortfall, bits)) + steps.remainder;
  Balls means;
  for (const FixedPoint mean : total) {
    means.push_back(to_ball(mean, bits).widened(error));
  }
  return means;
}

Balls mean_by_steps(const Chain& chain, const Ball& clock, Balls rewards, const Ball& time) {
  constexpr long kFixedPointBits = 128;
  const Uniformization steps(chain, clock, time);
  const Ball least = minimum(rewards).lower();
  const Ball range = (maximum(rewards) - least).upper();
  if (time.bits() > kFixedPointBits || !range.is_finite() || !range.is_positive()) {
    return mean_in_balls(chain, steps, std::move(rewards));
  }
  for (Ball& reward : rewards) {
    reward = (reward - least) / range;
  }
  Balls means = mean_in_fixed_point(chain, steps, rewards, time.bits());
  for (Ball& mean : means) {
    mean = least + range * mean;
  }
  return means;
}

/// Takes a short time by steps, and then doubles it: the mean over 2t is the average of two means over t.
Balls mean_by_doubling(const Chain& chain, const Ball& clock, const Balls& rewards, const Ball& time) {
  const long doublings = std::max(0L, (clock * time).magnitude());
  const Ball fraction = Ball::from_double(1, time.bits(), -doublings);
  Balls means = mean_in_balls(chain, Uniformization(chain, clock, time * fraction), rewards);
  means = power_sum(transition_kernel(chain, time * fraction), std::move(means), Integer(1) << doublings);
  for (Ball& mean : means) {
    mean = mean * fraction;
  }
  return means;
}

Ball total_on_reachable(const Chain& chain, const Balls& initial, Balls rewards, const Ball& horizon) {
  constexpr int kMostEvents = 5'000'000;
  const Ball event_count = bounded_event_count(chain, horizon);
  const Precision plain{horizon.bits()};
  Ball clock;
  for (const std::size_t state : indices(rewards.size())) {
    rewards[state] = rewards[state].at(plain);
    clock = max(clock, chain.exit_rate(state).upper());
  }
  const double events = (clock * horizon).approximate();
  const auto count = static_cast<double>(rewards.size());
  const bool doubling_is_cheaper =
      count * count * count * std::log2(2 + events) < events * static_cast<double>(chain.targets.size()) / 4;
  const bool doubles = rewards.size() <= limits::kKernelStates && (doubling_is_cheaper || events > kMostEvents);
  if (!doubles && events > kMostEvents && decided(greater(event_count, kMostEvents))) {
    refuse("a horizon of {} spans {} events of the fastest state; above {} states the limit is {}", to_text(horizon),
           to_text(event_count, 3), limits::kKernelStates, kMostEvents);
  }
  const Balls means = doubles ? mean_by_doubling(chain, clock, rewards, horizon.at(plain))
                              : mean_by_steps(chain, clock, std::move(rewards), horizon.at(plain));
  Ball mean;
  for (const std::size_t state : indices(means.size())) {
    mean.add_product(initial[state], means[state]);
  }
  return horizon * mean;
}

}  // namespace

Ball total_reward(const Chain& chain, const Balls& initial, const Balls& rewards, const Ball& horizon) {
  check_chain(chain);
  invariant(rewards.size() == chain.state_count(), "a chain has a reward for each state");
  const std::vector<bool> visited = reachable(chain, initial);
  const Chain part = restricted(chain, visited);
  const Balls start = restricted(initial, visited);
  Balls earned = restricted(rewards, visited);
  if (part.targets.empty() || std::ranges::all_of(earned, [&](const Ball& x) { return (x - earned[0]).is_zero(); })) {
    return horizon * mean({start, earned});
  }
  return total_on_reachable(part, start, std::move(earned), horizon);
}

}  // namespace certmdp
