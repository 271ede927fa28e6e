#include "certmdp/core/filter/cost_rows.hpp"

#include <boost/container_hash/hash.hpp>
#include <unordered_map>

#include "certmdp/support/invariant.hpp"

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
  for (const Entry& entry : entries) {
    row.rewards.push_back(numbers[entry.reward]);
    row.inverse_rewards.push_back(Bounded{1, 0} / numbers[entry.reward]);
  }
  return row;
}

void CostRows::evaluate_entropy_rates(const std::vector<Lanes>& numbers, Workspace& work,
                                      ByLane<bool>& is_defined) const {
  vectorized([&] {
    std::vector<Lanes>& terms = work.divergences;
    terms.resize(ratios_.size());
    for (std::size_t index = 0; index < ratios_.size(); ++index) {
      const Ratio ratio = ratios_[index];
      const Lanes& rate = numbers[ratio.baseline];
      const Lanes& perturbed = numbers[ratio.perturbed];
      Lanes& term = terms[index];
      term.fill([&](std::size_t lane) { return log(perturbed[lane] * ratio.inverse_baseline); });
      require_finite(term, is_defined);
      term.fill([&](std::size_t lane) { return perturbed[lane] - rate[lane] - rate[lane] * term[lane]; });
    }
    work.entropy_rates.resize(entropy_rates_.size());
    for (std::size_t index = 0; index < entropy_rates_.size(); ++index) {
      Lanes& total = work.entropy_rates[index];
      total.fill([](std::size_t /*lane*/) { return Bounded{}; });
      for (const std::uint32_t term : entropy_rates_[index]) {
        total.fill([&](std::size_t lane) { return total[lane] + terms[term][lane]; });
      }
    }
  });
}

void CostRows::evaluate_row(std::size_t place, const std::vector<Lanes>& numbers, Bounded discount_rate,
                            std::span<const Bounded> taus, Workspace& work) const {
  vectorized([&] {
    const DistinctRow& row = rows_[place];
    const std::span entries = row.entries;
    const auto soften = [&](std::vector<Lanes>& maxima, auto value) {
      work.rows.assign(entries.size(), value);
      for (std::size_t tau = 0; tau < taus.size(); ++tau) {
        maxima[place * taus.size() + tau] = work.rows.soft_maximum(row.weights, taus[tau]);
      }
    };
    const auto entropy = [entries, rates = std::span(work.entropy_rates)](std::size_t index, std::size_t lane) {
      return rates[entries[index].entropy][lane];
    };
    // The baseline's rewards are positive. Losses that are exactly 0 must stay so, or they would have no digits.
    if (row.keeps_rewards) {
      soften(work.cost, entropy);
      return;
    }
    const auto reward = [entries, all = std::span(numbers)](std::size_t index, std::size_t lane) {
      return all[entries[index].perturbed_reward][lane];
    };
    work.log_ratios.resize(std::max(work.log_ratios.size(), entries.size()));
    const std::span log_ratios = std::span(work.log_ratios).first(entries.size());
    for (std::size_t index = 0; index < entries.size(); ++index) {
      const Bounded inverse = row.inverse_rewards[index];
      log_ratios[index].fill([&](std::size_t lane) { return log(reward(index, lane) * inverse); });
    }
    soften(work.cost, [&](std::size_t index, std::size_t lane) {
      return entropy(index, lane) - discount_rate * log_ratios[index][lane];
    });
    soften(work.log_loss, [&](std::size_t index, std::size_t lane) { return -log_ratios[index][lane]; });
    const std::span rewards = row.rewards;
    soften(work.loss, [&](std::size_t index, std::size_t lane) { return rewards[index] - reward(index, lane); });
  });
}

void CostRows::evaluate(const std::vector<Lanes>& numbers, Bounded discount_rate, std::span<const Bounded> taus,
                        Workspace& work, ByLane<bool>& is_defined) const {
  invariant(!taus.empty(), "there is a temperature");
  for (std::vector<Lanes>* maxima : {&work.cost, &work.log_loss, &work.loss}) {
    maxima->assign(taus.size() * rows_.size(), {});
  }
  evaluate_entropy_rates(numbers, work, is_defined);
  for (const std::size_t row : indices(rows_.size())) {
    evaluate_row(row, numbers, discount_rate, taus, work);
    // A reward that may not be positive has no finite logarithm.
    require_finite(work.log_loss[row * taus.size()], is_defined);
  }
}

}  // namespace certmdp
