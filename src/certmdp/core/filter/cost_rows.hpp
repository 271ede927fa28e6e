#pragma once

#include <compare>
#include <vector>

#include "certmdp/core/filter/soft_row.hpp"
#include "certmdp/core/model/case.hpp"

namespace certmdp {

/// The costs of a case's pairs, with everything that occurs twice stored once: ratios of rates, entropy rates,
/// the actions of a state, and whole states.
class CostRows {
 public:
  /// The soft maxima under μ of one state's c, −log(R̃/R) and R − R̃.
  struct Maxima {
    Bounded cost;
    Bounded log_loss;
    Bounded loss;
  };

  struct Workspace {
    std::vector<Bounded> ratios;
    std::vector<double> logs;
    std::vector<Bounded> entropy_rates;
    Column rewards;
    Column entropy;
    Column log_ratios;
    Column values;
    SoftRow row;
    std::size_t tau_count = 0;
    /// By distinct row, and then by τ.
    std::vector<Maxima> maxima;
  };

  /// Every jump of the baseline must be one of the perturbed model too.
  CostRows(const Case& problem, const std::vector<Bounded>& numbers);

  /// False unless every rate and reward of the perturbed model is certainly positive.
  bool evaluate(const std::vector<Bounded>& numbers, Bounded discount_rate, std::span<const Bounded> taus,
                Workspace& work) const;

  [[nodiscard]] const Maxima& maxima(const Workspace& work, std::size_t tau, std::size_t state) const {
    return work.maxima[row_of_state_[state] * work.tau_count + tau];
  }

 private:
  struct Ratio {
    NumberId baseline;
    NumberId perturbed;
    Bounded inverse_baseline;
  };
  struct Entry {
    NumberId reward;
    NumberId perturbed_reward;
    /// An index of `entropy_rates_`.
    std::uint32_t entropy;

    // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the comparison with 0 that the compiler writes.
    auto operator<=>(const Entry&) const = default;
    friend std::size_t hash_value(const Entry& entry) {
      return (std::size_t{entry.reward} * 1'000'003 + entry.perturbed_reward) * 1'000'003 + entry.entropy;
    }
  };
  struct DistinctRow {
    std::vector<Entry> entries;
    RowWeights weights;
    Column rewards;
    Column inverse_rewards;
    bool keeps_rewards = false;
  };

  [[nodiscard]] static DistinctRow distinct_row(const std::vector<std::pair<Entry, NumberId>>& actions,
                                                const std::vector<Bounded>& numbers);
  bool evaluate_entropy_rates(const std::vector<Bounded>& numbers, Workspace& work) const;
  /// `maxima` are the row's own, by τ.
  static bool evaluate_row(const DistinctRow& row, const std::vector<Bounded>& numbers, Bounded discount_rate,
                           std::span<const Bounded> taus, Workspace& work, std::span<Maxima> maxima);

  /// Of the rates that change.
  std::vector<Ratio> ratios_;
  /// Each as the ratios of its rates.
  std::vector<std::vector<std::uint32_t>> entropy_rates_;
  std::vector<DistinctRow> rows_;
  std::vector<std::uint32_t> row_of_state_;
};

}  // namespace certmdp
