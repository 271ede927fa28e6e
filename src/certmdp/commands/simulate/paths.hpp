#pragma once

#include <algorithm>
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_01.hpp>
#include <limits>
#include <numeric>
#include <span>

#include "certmdp/commands/simulate/clock.hpp"
#include "certmdp/commands/simulate/jump_model.hpp"

namespace certmdp {

/// Random numbers for paths. A seed gives the same ones with every standard library.
class Chance {
 public:
  explicit Chance(std::uint64_t seed) : engine_(seed) {}

  /// In [0, 1).
  double uniform() { return boost::random::uniform_01<double>()(engine_); }
  /// The wait for an event of this rate; infinite for a rate of 0.
  double wait(double rate) {
    return rate > 0 ? boost::random::exponential_distribution<double>()(engine_) / rate
                    : std::numeric_limits<double>::infinity();
  }
  /// An index, from the running sums of weights. One of weight 0 is never drawn.
  std::size_t pick(std::span<const double> running_sums) {
    if (running_sums.size() == 1) {
      return 0;
    }
    const double mark = uniform() * running_sums.back();
    return static_cast<std::size_t>(std::upper_bound(running_sums.begin(), running_sums.end() - 1, mark) -
                                    running_sums.begin());
  }

 private:
  boost::random::mt19937_64 engine_;
};

inline std::vector<double> running_sums(std::vector<double> weights) {
  std::partial_sum(weights.begin(), weights.end(), weights.begin());
  return weights;
}

struct Position {
  std::size_t state = 0;
  double time = 0;
};

/// A part of a path in which the state and the action stay the same.
struct Stretch {
  std::size_t pair = 0;
  Position from;
  Position to;
};

/// Moves `at` to the next event of a clock of rate `rate` ≥ the pair's exit rate, or to `until` if that is sooner.
template <typename Visit>
void run_to_event(const JumpModel& model, std::size_t pair, double rate, double until, Position& at, Chance& chance,
                  Visit& visit) {
  const double time = at.time + chance.wait(rate);
  const Position to =
      time < until ? Position{model.target(at.state, pair, chance.uniform() * rate), time} : Position{at.state, until};
  visit(Stretch{pair, at, to});
  at = to;
}

/// Keeps the action of `pair` through every jump, up to the time `until` or a state that lacks the action.
template <typename Visit>
void keep_action(const JumpModel& model, std::size_t pair, double until, Position& at, Chance& chance, Visit& visit) {
  const std::size_t action = model.layout->action_of_pair[pair];
  for (std::optional<std::size_t> kept = pair; kept; kept = model.layout->find_pair(at.state, action)) {
    run_to_event(model, *kept, model.exit_rates[*kept], until, at, chance, visit);
    if (at.time >= until) {
      return;
    }
  }
}

/// Draws the paths of one model under one policy. The model must outlive it.
class PathSampler {
 public:
  PathSampler(const JumpModel& model, std::vector<double> policy, Clock clock)
      : model_(model), clock_(clock), initial_sums_(running_sums(model.initial)), policy_sums_(std::move(policy)) {
    for (const std::size_t state : indices(model.layout->state_count())) {
      double sum = 0;
      for (const std::size_t pair : model.layout->pairs(state)) {
        policy_sums_[pair] = sum += policy_sums_[pair];
      }
    }
  }

  [[nodiscard]] const JumpModel& model() const { return model_; }

  /// Calls `visit(stretch)` for each stretch of one path over [0, end], in order.
  template <typename Visit>
  void draw(double end, Chance& chance, Visit visit) const {
    const Layout& layout = *model_.layout;
    Position at{chance.pick(initial_sums_), 0};
    double ticks = 1;
    while (at.time < end) {
      const std::size_t pair = layout.first_pair[at.state] + chance.pick(layout.row(policy_sums_, at.state));
      if (clock_.kind == Clock::Kind::grid) {
        keep_action(model_, pair, std::min(end, ticks * clock_.step), at, chance, visit);
        ticks += at.time >= ticks * clock_.step ? 1 : 0;
      } else {
        const double rate = clock_.kind == Clock::Kind::event ? model_.event_rates[at.state] : model_.exit_rates[pair];
        run_to_event(model_, pair, rate, end, at, chance, visit);
      }
    }
  }

 private:
  const JumpModel& model_;
  Clock clock_;
  std::vector<double> initial_sums_;
  std::vector<double> policy_sums_;
};

}  // namespace certmdp
