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
  struct Workspace {
    std::vector<Lanes> divergences;
    std::vector<Lanes> entropy_rates;
    std::vector<Lanes> log_ratios;
    SoftRow rows;
    /// The soft maxima under μ of a state's c, −log(R̃/R) and R − R̃: by distinct row, and then by τ.
    std::vector<Lanes> cost;
    std::vector<Lanes> log_loss;
    std::vector<Lanes> loss;
  };

  /// Every jump of the baseline must be one of the perturbed model too.
  CostRows(const Case& problem, const std::vector<Bounded>& numbers);

  /// Clears `is_defined` in a lane unless every rate and reward of the perturbed model is certainly positive there.
  void evaluate(const std::vector<Lanes>& numbers, Bounded discount_rate, std::span<const Bounded> taus,
                Workspace& work, ByLane<bool>& is_defined) const;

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
    std::vector<Bounded> rewards;
    std::vector<Bounded> inverse_rewards;
    bool keeps_rewards = false;
  };

  [[nodiscard]] static DistinctRow distinct_row(const std::vector<std::pair<Entry, NumberId>>& actions,
                                                const std::vector<Bounded>& numbers);
  void evaluate_entropy_rates(const std::vector<Lanes>& numbers, Workspace& work, ByLane<bool>& is_defined) const;
  void evaluate_row(std::size_t place, const std::vector<Lanes>& numbers, Bounded discount_rate,
                    std::span<const Bounded> taus, Workspace& work) const;

  /// Of the rates that change.
  std::vector<Ratio> ratios_;
  /// Each as the ratios of its rates.
  std::vector<std::vector<std::uint32_t>> entropy_rates_;
  std::vector<DistinctRow> rows_;
  std::vector<std::uint32_t> row_of_state_;
};

}  // namespace certmdp
