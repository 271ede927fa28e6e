#include "certmdp/core/filter/cost_rows.hpp"

#include <boost/container_hash/hash.hpp>
#include <unordered_map>

#include "certmdp/core/filter/vector_math.hpp"

namespace certmdp {
namespace {

/// Numbers keys in the order of their first appearance.
template <typename Key>
class Numbering {
 public:
  /// Calls `on_new` if the key is new.
  template <typename OnNew>
  std::uint32_t operator()(const Key& key, OnNew on_new) {
    const auto [entry, is_new] = numbers_.try_emplace(key, static_cast<std::uint32_t>(numbers_.size()));
    if (is_new) {
      on_new();
    }
    return entry->second;
  }

 private:
  std::unordered_map<Key, std::uint32_t, boost::hash<Key>> numbers_;
};

}  // namespace

CostRows::CostRows(const Case& problem, const std::vector<Bounded>& numbers) {
  Numbering<std::pair<NumberId, NumberId>> ratio_number;
  Numbering<std::vector<std::uint32_t>> entropy_number;
  Numbering<std::vector<std::pair<Entry, NumberId>>> row_number;
  const auto ratio = [&](NumberId baseline, NumberId perturbed) {
    return ratio_number({baseline, perturbed}, [&] {
      // For a new jump the "ratio" is the new rate itself.
      ratios_.push_back(
          {baseline, perturbed, baseline == NumberPool::kZero ? Bounded{1, 0} : Bounded{1, 0} / numbers[baseline]});
    });
  };
  std::vector<std::uint32_t> terms;
  std::vector<std::pair<Entry, NumberId>> actions;
  for (const std::size_t state : indices(problem.layout->state_count())) {
    actions.clear();
    for (const std::size_t pair : problem.layout->pairs(state)) {
      terms.clear();
      for_each_target(problem.baseline->jumps_of(pair), problem.perturbed->jumps_of(pair),
                      [&](std::size_t, NumberId rate, NumberId perturbed) {
                        if (rate != perturbed) {
                          terms.push_back(ratio(rate, perturbed));
                        }
                      });
      std::ranges::sort(terms);
      const std::uint32_t entropy = entropy_number(terms, [&] { entropy_rates_.push_back(terms); });
      actions.emplace_back(Entry{problem.baseline->rewards[pair], problem.perturbed->rewards[pair], entropy},
                           problem.reference[pair]);
    }
    std::ranges::sort(actions);
    row_of_state_.push_back(row_number(actions, [&] { rows_.push_back(distinct_row(actions, numbers)); }));
  }
}

CostRows::DistinctRow CostRows::distinct_row(const std::vector<std::pair<Entry, NumberId>>& actions,
                                             const std::vector<Bounded>& numbers) {
  std::vector<Entry> entries;
  std::vector<Bounded> weights;
  bool keeps_rewards = true;
  for (const auto& [entry, reference] : actions) {
    keeps_rewards = keeps_rewards && entry.reward == entry.perturbed_reward;
    if (!entries.empty() && entries.back() == entry) {
      weights.back() += numbers[reference];
    } else {
      entries.push_back(entry);
      weights.push_back(numbers[reference]);
    }
  }
  DistinctRow row{entries, RowWeights(weights), {}, {}, keeps_rewards};
  const auto reward = [&](std::size_t index) { return numbers[entries[index].reward]; };
  row.rewards.assign(entries.size(), reward);
  row.inverse_rewards.assign(entries.size(), [&](std::size_t index) { return Bounded{1, 0} / reward(index); });
  return row;
}

bool CostRows::evaluate_entropy_rates(const std::vector<Bounded>& numbers, Workspace& work) const {
  work.ratios.resize(ratios_.size());
  work.logs.resize(ratios_.size());
  for (std::size_t index = 0; index < ratios_.size(); ++index) {
    work.ratios[index] = numbers[ratios_[index].perturbed] * ratios_[index].inverse_baseline;
    work.logs[index] = work.ratios[index].middle;
  }
  log_in_place(work.logs);
  // A logarithm that is undefined has an infinite radius.
  double total_radius = 0;
  std::vector<Bounded>& log_ratios = work.ratios;
  for (std::size_t index = 0; index < ratios_.size(); ++index) {
    log_ratios[index] = log_from(work.ratios[index], work.logs[index]);
    total_radius += log_ratios[index].radius;
  }
  work.entropy_rates.assign(entropy_rates_.size(), {});
  for (std::size_t index = 0; index < entropy_rates_.size(); ++index) {
    for (const std::uint32_t term : entropy_rates_[index]) {
      const Bounded rate = numbers[ratios_[term].baseline];
      work.entropy_rates[index] += numbers[ratios_[term].perturbed] - rate - rate * log_ratios[term];
    }
  }
  return std::isfinite(total_radius);
}

bool CostRows::evaluate_row(const DistinctRow& row, const std::vector<Bounded>& numbers, Bounded discount_rate,
                            std::span<const Bounded> taus, Workspace& work, std::span<Maxima> maxima) {
  const std::vector<Entry>& entries = row.entries;
  const auto soften = [&](Bounded Maxima::*slot, Column& values) {
    work.row.take(values);
    for (const std::size_t tau : indices(taus.size())) {
      maxima[tau].*slot = work.row.soft_maximum(row.weights, taus[tau]);
    }
  };
  work.entropy.assign(entries.size(), [&](std::size_t index) { return work.entropy_rates[entries[index].entropy]; });
  // The baseline's rewards are positive. Losses that are exactly 0 must stay so, or they would have no digits.
  if (row.keeps_rewards) {
    std::ranges::fill(maxima, Maxima{});
    soften(&Maxima::cost, work.entropy);
    return true;
  }
  work.rewards.assign(entries.size(), [&](std::size_t index) { return numbers[entries[index].perturbed_reward]; });
  multiply(work.rewards, row.inverse_rewards, work.values);
  take_logarithms(work.values, work.log_ratios);
  subtract_multiple(work.entropy, discount_rate, work.log_ratios, work.values);
  soften(&Maxima::cost, work.values);
  subtract(row.rewards, work.rewards, work.values);
  soften(&Maxima::loss, work.values);
  negate(work.log_ratios);
  soften(&Maxima::log_loss, work.log_ratios);
  return work.row.is_finite();
}

bool CostRows::evaluate(const std::vector<Bounded>& numbers, Bounded discount_rate, std::span<const Bounded> taus,
                        Workspace& work) const {
  work.tau_count = taus.size();
  work.maxima.resize(taus.size() * rows_.size());
  bool is_positive = evaluate_entropy_rates(numbers, work);
  for (std::size_t row = 0; is_positive && row < rows_.size(); ++row) {
    is_positive = evaluate_row(rows_[row], numbers, discount_rate, taus, work,
                               std::span(work.maxima).subspan(row * taus.size(), taus.size()));
  }
  return is_positive;
}

}  // namespace certmdp
