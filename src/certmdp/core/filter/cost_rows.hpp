#pragma once

#include <compare>
#include <span>
#include <vector>

#include "certmdp/core/filter/soft_row.hpp"
#include "certmdp/core/model/case.hpp"

namespace certmdp {

/// The costs of a case's pairs, with everything that occurs twice stored once: ratios of rates, entropy rates,
/// the actions of a state, and whole states.
class CostRows {
 public:
  /// The soft maxima under μ of a state's c, −log(R̃/R) and R − R̃.
  struct StateCosts {
    Bounded cost;
    Bounded log_loss;
    Bounded loss;
  };
  struct Workspace {
    std::vector<Bounded> divergences;
    std::vector<Bounded> entropy_rates;
    std::vector<Bounded> log_ratios;
    SoftRow row;
    /// By distinct row, and then by τ.
    std::vector<StateCosts> maxima;
  };

  /// Every jump of the baseline must be one of the perturbed model too.
  CostRows(const Case& problem, const std::vector<Bounded>& numbers);

  /// Fills in `work.maxima`. False unless every rate and reward of the perturbed model is certainly positive.
  [[nodiscard]] bool evaluate(const std::vector<Bounded>& numbers, Bounded discount_rate, std::span<const Bounded> taus,
                              Workspace& work) const;

  [[nodiscard]] std::size_t row_of(std::size_t state) const { return row_of_state_[state]; }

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
    std::vector<Bounded> inverse_rewards;
    bool keeps_rewards = false;
  };

  [[nodiscard]] static DistinctRow distinct_row(const std::vector<std::pair<Entry, NumberId>>& actions,
                                                const std::vector<Bounded>& numbers);
  [[nodiscard]] bool evaluate_entropy_rates(const std::vector<Bounded>& numbers, Workspace& work) const;
  [[nodiscard]] bool evaluate_row(std::size_t place, const std::vector<Bounded>& numbers, Bounded discount_rate,
                                  std::span<const Bounded> taus, Workspace& work) const;

  /// Of the rates that change.
  std::vector<Ratio> ratios_;
  /// Each as the ratios of its rates.
  std::vector<std::vector<std::uint32_t>> entropy_rates_;
  std::vector<DistinctRow> rows_;
  std::vector<std::uint32_t> row_of_state_;
};

}  // namespace certmdp
