#include "certmdp/core/filter/cost_rows.hpp"

#include <boost/container_hash/hash.hpp>
#include <unordered_map>

#include "certmdp/core/numeric/vector_math.hpp"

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
  DistinctRow row{entries, RowWeights(weights), {}, keeps_rewards};
  for (const Entry& entry : entries) {
    row.inverse_rewards.push_back(Bounded{1, 0} / numbers[entry.reward]);
  }
  return row;
}

bool CostRows::evaluate_entropy_rates(const std::vector<Bounded>& numbers, Workspace& work) const {
  std::vector<Bounded>& terms = work.divergences;
  terms.resize(ratios_.size());
  for (const std::size_t index : indices(terms.size())) {
    terms[index] = numbers[ratios_[index].perturbed] * ratios_[index].inverse_baseline;
  }
  take_logarithms(terms);
  for (const std::size_t index : indices(terms.size())) {
    if (!terms[index].is_finite()) {
      return false;
    }
    const Bounded rate = numbers[ratios_[index].baseline];
    terms[index] = numbers[ratios_[index].perturbed] - rate - rate * terms[index];
  }
  work.entropy_rates.assign(entropy_rates_.size(), {});
  for (const std::size_t index : indices(entropy_rates_.size())) {
    for (const std::uint32_t term : entropy_rates_[index]) {
      work.entropy_rates[index] += terms[term];
    }
  }
  return true;
}

bool CostRows::evaluate_row(std::size_t place, const std::vector<Bounded>& numbers, Bounded discount_rate,
                            std::span<const Bounded> taus, Workspace& work) const {
  const DistinctRow& row = rows_[place];
  const std::span entries = row.entries;
  const auto soften = [&](Bounded StateCosts::*maximum, auto value) {
    work.row.assign(entries.size(), value);
    for (const std::size_t tau : indices(taus.size())) {
      work.maxima[place * taus.size() + tau].*maximum = work.row.soft_maximum(row.weights, taus[tau]);
    }
  };
  const auto entropy = [&](std::size_t index) { return work.entropy_rates[entries[index].entropy]; };
  // The baseline's rewards are positive. Losses that are exactly 0 must stay so, or they would have no digits.
  if (row.keeps_rewards) {
    soften(&StateCosts::cost, entropy);
    return true;
  }
  const auto reward = [&](std::size_t index) { return numbers[entries[index].perturbed_reward]; };
  work.log_ratios.resize(entries.size());
  for (const std::size_t index : indices(entries.size())) {
    work.log_ratios[index] = reward(index) * row.inverse_rewards[index];
  }
  take_logarithms(work.log_ratios);
  soften(&StateCosts::cost, [&](std::size_t index) { return entropy(index) - discount_rate * work.log_ratios[index]; });
  soften(&StateCosts::loss, [&](std::size_t index) { return numbers[entries[index].reward] - reward(index); });
  soften(&StateCosts::log_loss, [&](std::size_t index) { return -work.log_ratios[index]; });
  // A reward that may not be positive has no finite logarithm.
  return work.row.is_finite();
}

bool CostRows::evaluate(const std::vector<Bounded>& numbers, Bounded discount_rate, std::span<const Bounded> taus,
                        Workspace& work) const {
  work.maxima.assign(rows_.size() * taus.size(), {});
  return evaluate_entropy_rates(numbers, work) && std::ranges::all_of(indices(rows_.size()), [&](std::size_t row) {
           return evaluate_row(row, numbers, discount_rate, taus, work);
         });
}

}  // namespace certmdp
