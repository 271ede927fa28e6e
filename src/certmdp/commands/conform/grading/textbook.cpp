#include "certmdp/commands/conform/grading/textbook.hpp"

#include <algorithm>
#include <functional>

namespace certmdp {
namespace {

using Column = std::vector<ErrorEstimate>;
using ByIndex = std::function<ErrorEstimate(std::size_t)>;

Column column_of(std::size_t count, const ByIndex& entry) {
  Column column;
  for (const std::size_t index : indices(count)) {
    column.push_back(entry(index));
  }
  return column;
}

Column exact_column(const std::vector<double>& values) {
  return column_of(values.size(), [&](std::size_t index) { return ErrorEstimate{values[index]}; });
}

/// Σ w·x. A term whose weight is 0 counts only for the noise that its weight may have.
ErrorEstimate weighted_sum(std::span<const ErrorEstimate> weights, std::span<const ErrorEstimate> values) {
  ErrorEstimate total;
  for (const std::size_t index : indices(weights.size())) {
    if (weights[index].value != 0 || std::isfinite(values[index].value)) {
      const ErrorEstimate term = weights[index] * values[index];
      total = {total.value + term.value, total.error + term.error};
    }
  }
  return total;
}

class Textbook {
 public:
  Textbook(ErrorEstimates& all, const DoubleCase& problem, const Accuracy& accuracy)
      : all_(all),
        case_(problem),
        layout_(problem.layout),
        accuracy_(accuracy),
        d_(all.at("occupancy")),
        reference_(exact_column(problem.reference)),
        tau_{problem.tau},
        epsilon_{problem.epsilon},
        kl_(weighted_sum(d_, all.at("policy_kl"))) {}

  void add_values() {
    const Column rewards = exact_column(case_.baseline.rewards);
    const Column perturbed = exact_column(case_.perturbed.rewards);
    const ErrorEstimate mean_reward = weighted_sum(by_pair(d_, case_.policy), rewards);
    all_["value"] = {mean_reward / case_.r};
    all_["perturbed_value"] = {weighted_sum(by_pair(all_.at("perturbed_occupancy"), case_.policy), perturbed) /
                               case_.r};
    all_["reward_only_value"] = {weighted_sum(by_pair(d_, case_.policy), perturbed) / case_.r};
    all_["regularized_value"] = {(mean_reward - tau_ * kl_) / case_.r};
    all_["reward_bound"] = {all_["regularized_value"].front() - epsilon_ / case_.r};
    const Column loss = over_pairs([&](std::size_t pair) { return rewards[pair] - perturbed[pair]; });
    all_["reward_constraint"] = {smax(by_pair(d_, case_.reference), loss, case_.tau)};
    all_["optimal_value"] = {weighted_sum(exact_column(case_.initial), all_.at("optimal_state_value"))};
  }

  void add_bounds() {
    const ErrorEstimate mean_log =
        weighted_sum(by_pair(d_, case_.policy),
                     over_pairs([&](std::size_t pair) { return logarithm({case_.baseline.rewards[pair]}); }));
    const ErrorEstimate states{static_cast<double>(d_.size())};
    const ErrorEstimate spread =
        weighted_sum(d_, over_states([&](std::size_t state) { return logarithm(d_[state] * states); }));
    all_["global_bound"] = {exponential(mean_log - tau_ * kl_ - epsilon_) / case_.r};
    all_["local_bound"] = {exponential(mean_log - (tau_ * kl_ + epsilon_) / case_.r) / case_.r};
    all_["uniform_bound"] = {exponential(mean_log - tau_ * (kl_ + spread) - epsilon_) / case_.r};
  }

  void add_sharp_bounds() {
    const ErrorEstimate one{1};
    const ErrorEstimate k = tau_ / case_.r;
    const ErrorEstimate mean_sum = weighted_sum(d_, holder_sums(case_.tau));
    const Column sums = holder_sums(k.value);
    const ErrorEstimate mean_log_sum =
        weighted_sum(d_, over_states([&](std::size_t state) { return logarithm(sums[state]); }));
    all_["sharp_global_bound"] = {exponential((one + tau_) * logarithm(mean_sum) - epsilon_) / case_.r};
    all_["local_bound_ceiling"] = {exponential((one + k) * mean_log_sum - epsilon_ / case_.r) / case_.r};
  }

  void add_global_set() {
    const Column f = all_["occupancy_cost"] = over_pairs([&](std::size_t pair) {
      const std::size_t state = layout_.state_of(pair);
      return d_[state].value == 0
                 ? ErrorEstimate{std::nan("")}
                 : logarithm(d_[state]) - logarithm(all_.at("perturbed_occupancy")[state]) - log_reward_ratio(pair);
    });
    const Column weights = by_pair(d_, case_.reference);
    const Column uniform = over_pairs([&](std::size_t pair) {
      return ErrorEstimate{weights[pair].value == 0 ? 0 : 1 / static_cast<double>(layout_.pair_count())};
    });
    all_["global_constraint"] = {smax(weights, f, case_.tau)};
    all_["uniform_constraint"] = {smax(uniform, f, case_.tau)};
    all_["global_constraint_tau0"] = {smax(weights, f, 0)};
    all_["global_constraint_tauinf"] = {weighted_sum(weights, f)};
  }

  void add_local_set() {
    const Column c = all_["perturbation_cost"] = over_pairs([&](std::size_t pair) {
      return all_.at("entropy_rate")[pair] - ErrorEstimate{case_.r} * log_reward_ratio(pair);
    });
    const auto by_state = [&](double tau) {
      return over_states(
          [&](std::size_t state) { return smax(layout_.row(reference_, state), layout_.row(c, state), tau); });
    };
    all_["local_constraint"] = {weighted_sum(d_, by_state(case_.tau))};
    all_["local_constraint_tau0"] = {weighted_sum(d_, by_state(0))};
    all_["local_constraint_tauinf"] = {weighted_sum(by_pair(d_, case_.reference), c)};
    all_["state_max_constraint"] = {smax(Column(d_.size(), {1}), by_state(case_.tau), 0)};
  }

 private:
  [[nodiscard]] Column over_pairs(const ByIndex& entry) const { return column_of(layout_.pair_count(), entry); }
  [[nodiscard]] Column over_states(const ByIndex& entry) const { return column_of(layout_.state_count(), entry); }

  [[nodiscard]] Column by_pair(const Column& occupancy, const std::vector<double>& table) const {
    return over_pairs([&](std::size_t pair) { return occupancy[layout_.state_of(pair)] * ErrorEstimate{table[pair]}; });
  }

  /// A first-order bound means nothing once the relative error is near 1. Then no digit can be asked for.
  [[nodiscard]] double if_small(double relative_error) const {
    return accuracy_.unit() * relative_error < 0.25 ? relative_error : kUnbounded;
  }

  [[nodiscard]] ErrorEstimate logarithm(ErrorEstimate x) const {
    const double value = std::log(x.value);
    return {value, if_small(x.error / x.value) + std::abs(value) + 1};
  }

  [[nodiscard]] ErrorEstimate exponential(ErrorEstimate x) const {
    const double value = std::exp(x.value);
    const bool underflows_anyway = std::exp(x.value + accuracy_.unit() * x.error) < accuracy_.arithmetic.smallest;
    return {value, underflows_anyway ? 0 : value * (if_small(x.error) + 1)};
  }

  [[nodiscard]] ErrorEstimate log_reward_ratio(std::size_t pair) const {
    const double reward = case_.baseline.rewards[pair];
    const double perturbed = case_.perturbed.rewards[pair];
    const double value = std::log(perturbed / reward);
    return {value, accuracy_.is_strict() ? std::abs(value) : (logarithm({perturbed}) - logarithm({reward})).error};
  }

  /// H_k, by state.
  [[nodiscard]] Column holder_sums(double k) const {
    Column sums(layout_.state_count());
    for (const std::size_t pair : indices(layout_.pair_count())) {
      if (case_.policy[pair] != 0) {
        const ErrorEstimate log_gain = logarithm({case_.policy[pair] * case_.baseline.rewards[pair]});
        const ErrorEstimate term = exponential((log_gain + ErrorEstimate{k} * logarithm(reference_[pair])) / (1 + k));
        ErrorEstimate& sum = sums[layout_.state_of(pair)];
        sum = {sum.value + term.value, sum.error + term.error};
      }
    }
    return sums;
  }

  /// It moves by no more than its arguments do, and by τ times the relative error of the sum.
  [[nodiscard]] ErrorEstimate smax(std::span<const ErrorEstimate> weights, std::span<const ErrorEstimate> values,
                                   double tau) const {
    double top = -kUnbounded;
    double error = 0;
    double weight_error = 0;
    for (const std::size_t index : indices(weights.size())) {
      if (weights[index].value != 0) {
        top = std::max(top, values[index].value);
        error = std::max(error, values[index].error + std::abs(values[index].value));
        weight_error = std::max(weight_error, if_small(weights[index].error / weights[index].value));
      }
    }
    if (tau == 0 || std::isinf(top)) {
      return {top, error};
    }
    double total = 0;
    for (const std::size_t index : indices(weights.size())) {
      total += weighted(weights[index].value, std::exp((values[index].value - top) / tau));
    }
    const double gap = tau * std::log(total);
    // With log1p and expm1, the factor is the spread of the values wherever that is less than τ.
    const double factor = accuracy_.is_strict() ? std::min(tau, error) : tau;
    return {top + gap, error + std::abs(gap) + factor * (2 + weight_error)};
  }

  ErrorEstimates& all_;
  const DoubleCase& case_;
  const Layout& layout_;
  const Accuracy& accuracy_;
  const Column& d_;
  Column reference_;
  ErrorEstimate tau_;
  ErrorEstimate epsilon_;
  ErrorEstimate kl_;
};

}  // namespace

ErrorEstimates with_derived(ErrorEstimates primitives, const DoubleCase& problem, const Accuracy& accuracy) {
  Textbook textbook(primitives, problem, accuracy);
  textbook.add_values();
  textbook.add_bounds();
  textbook.add_sharp_bounds();
  textbook.add_global_set();
  textbook.add_local_set();
  return primitives;
}

}  // namespace certmdp
