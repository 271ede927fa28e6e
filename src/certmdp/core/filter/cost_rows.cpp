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
      actions.emplace_back(Entry(ratio(problem.baseline->rewards[pair], problem.perturbed->rewards[pair]), entropy),
                           problem.reference[pair]);
    }
    std::ranges::sort(actions);
    row_of_state_.push_back(row_number(actions, [&] {
      std::vector<Entry> entries;
      std::vector<Bounded> weights;
      for (const auto& [entry, reference] : actions) {
        if (!entries.empty() && entries.back() == entry) {
          weights.back() += numbers[reference];
        } else {
          entries.push_back(entry);
          weights.push_back(numbers[reference]);
        }
      }
      rows_.push_back({std::move(entries), RowWeights(weights)});
    }));
  }
}

bool CostRows::evaluate(const std::vector<Bounded>& numbers, Bounded discount_rate, std::span<const Bounded> taus,
                        Workspace& work) const {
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
  const bool is_positive = std::isfinite(total_radius);
  work.entropy_rates.assign(entropy_rates_.size(), {});
  for (std::size_t index = 0; index < entropy_rates_.size(); ++index) {
    for (const std::uint32_t term : entropy_rates_[index]) {
      const Bounded rate = numbers[ratios_[term].baseline];
      work.entropy_rates[index] += numbers[ratios_[term].perturbed] - rate - rate * log_ratios[term];
    }
  }
  work.maxima.resize(taus.size() * rows_.size());
  for (std::size_t row = 0; is_positive && row < rows_.size(); ++row) {
    const std::vector<Entry>& entries = rows_[row].entries;
    const auto soften = [&](Bounded Maxima::*slot, const auto& value) {
      work.row.assign(entries.size(),
                      [&](std::size_t index) { return value(entries[index].first, entries[index].second); });
      for (std::size_t tau = 0; tau < taus.size(); ++tau) {
        work.maxima[tau * rows_.size() + row].*slot = work.row.soft_maximum(rows_[row].weights, taus[tau]);
      }
    };
    soften(&Maxima::cost, [&](std::size_t reward, std::size_t entropy) {
      return work.entropy_rates[entropy] - discount_rate * log_ratios[reward];
    });
    soften(&Maxima::log_loss, [&](std::size_t reward, std::size_t) { return -log_ratios[reward]; });
    soften(&Maxima::loss, [&](std::size_t reward, std::size_t) {
      return numbers[ratios_[reward].baseline] - numbers[ratios_[reward].perturbed];
    });
  }
  return is_positive;
}

}  // namespace certmdp
