#include "certmdp/commands/reproduce/learning/expected_total.hpp"

#include <Eigen/SparseCore>
#include <algorithm>
#include <cmath>

namespace certmdp {
namespace {

/// Carries the law of a chain over a fixed time.
class Flow {
 public:
  /// `clock` is at least every exit rate.
  Flow(std::size_t size, double clock) : clock_(clock), tick_(size, size) {
    for (const std::size_t node : indices(size)) {
      entries_.emplace_back(node, node, 1);
    }
  }

  void add_rate(std::size_t from, std::size_t to, double rate) {
    if (rate > 0) {
      entries_.emplace_back(to, from, rate / clock_);
      entries_.emplace_back(from, from, -rate / clock_);
    }
  }

  /// Call it once, after the last rate.
  void set_time(double time) {
    tick_.setFromTriplets(entries_.begin(), entries_.end());
    const double mean = clock_ * time;
    for (double log_chance = -mean; static_cast<double>(chances_.size()) < mean || log_chance > std::log(1e-16);) {
      chances_.push_back(std::exp(log_chance));
      log_chance += std::log(mean / static_cast<double>(chances_.size()));
    }
    stays_.assign(chances_.size(), 0);
    for (std::size_t ticks = chances_.size() - 1; ticks-- > 0;) {
      stays_[ticks] = stays_[ticks + 1] + chances_[ticks + 1] / clock_;
    }
  }

  /// Moves `law` on, and returns the reward that is earned on the way.
  double advance(Eigen::VectorXd& law, const Eigen::VectorXd& rewards) const {
    Eigen::VectorXd after = Eigen::VectorXd::Zero(law.size());
    double earned = 0;
    for (const std::size_t ticks : indices(chances_.size())) {
      earned += stays_[ticks] * law.dot(rewards);
      after += chances_[ticks] * law;
      law = tick_ * law;
    }
    law = after;
    return earned;
  }

 private:
  double clock_;
  std::vector<Eigen::Triplet<double>> entries_;
  Eigen::SparseMatrix<double, Eigen::RowMajor> tick_;
  /// By the number of ticks of the clock: its probability, and the mean time that is spent at that number.
  std::vector<double> chances_;
  std::vector<double> stays_;
};

Eigen::VectorXd as_vector(const std::vector<double>& values) {
  return Eigen::VectorXd::Map(values.data(), static_cast<Eigen::Index>(values.size()));
}

/// The chain of the state and the action that is being kept.
Flow pair_flow(const JumpModel& model, const std::vector<double>& policy) {
  const Layout& layout = *model.layout;
  Flow flow(layout.pair_count(), std::ranges::max(model.event_rates));
  for (const std::size_t pair : indices(layout.pair_count())) {
    for (const std::size_t jump : model.jumps(pair)) {
      const std::optional<std::size_t> kept = layout.find_pair(model.targets[jump], layout.action_of_pair[pair]);
      for (const std::size_t next : layout.pairs(model.targets[jump])) {
        flow.add_rate(pair, next, model.rates[jump] * (kept ? static_cast<double>(next == *kept) : policy[next]));
      }
    }
  }
  return flow;
}

}  // namespace

double expected_total(const JumpModel& model, const std::vector<double>& policy, double horizon) {
  const Layout& layout = *model.layout;
  Flow flow(layout.state_count(), std::ranges::max(model.event_rates));
  std::vector<double> rewards(layout.state_count());
  for (const std::size_t state : indices(layout.state_count())) {
    for (const std::size_t pair : layout.pairs(state)) {
      rewards[state] += policy[pair] * model.rewards[pair];
      for (const std::size_t jump : model.jumps(pair)) {
        flow.add_rate(state, model.targets[jump], policy[pair] * model.rates[jump]);
      }
    }
  }
  flow.set_time(horizon);
  Eigen::VectorXd law = as_vector(model.initial);
  return flow.advance(law, as_vector(rewards));
}

double expected_grid_total(const JumpModel& model, const std::vector<double>& policy, double horizon,
                           std::size_t steps) {
  const Layout& layout = *model.layout;
  Flow flow = pair_flow(model, policy);
  flow.set_time(horizon / static_cast<double>(steps));
  const Eigen::VectorXd rewards = as_vector(model.rewards);
  const Eigen::VectorXd shares = as_vector(policy);
  Eigen::VectorXd law(rewards.size());
  double total = 0;
  for (const std::size_t step : indices(steps)) {
    for (const std::size_t state : indices(layout.state_count())) {
      auto here = law.segment(layout.first_pair[state], layout.pairs(state).size());
      here = (step == 0 ? model.initial[state] : here.sum()) * shares.segment(layout.first_pair[state], here.size());
    }
    total += flow.advance(law, rewards);
  }
  return total;
}

}  // namespace certmdp
