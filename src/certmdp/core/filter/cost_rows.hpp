#pragma once

#include <vector>

#include "certmdp/core/filter/soft_row.hpp"
#include "certmdp/core/model/case.hpp"

namespace certmdp {

/// The costs of a case's pairs, with everything that occurs twice stored once: ratios of numbers, entropy rates,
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
    SoftRow row;
    /// By τ, and then by distinct row.
    std::vector<Maxima> maxima;
  };

  /// Every jump of the baseline must be one of the perturbed model too.
  CostRows(const Case& problem, const std::vector<Bounded>& numbers);

  /// False unless every rate and reward of the perturbed model is certainly positive.
  bool evaluate(const std::vector<Bounded>& numbers, Bounded discount_rate, std::span<const Bounded> taus,
                Workspace& work) const;

  [[nodiscard]] const Maxima& maxima(const Workspace& work, std::size_t tau, std::size_t state) const {
    return work.maxima[tau * rows_.size() + row_of_state_[state]];
  }

 private:
  struct Ratio {
    NumberId baseline;
    NumberId perturbed;
    Bounded inverse_baseline;
  };
  /// Indices of a reward's ratio and of an entropy rate.
  using Entry = std::pair<std::uint32_t, std::uint32_t>;
  struct DistinctRow {
    std::vector<Entry> entries;
    RowWeights weights;
  };

  std::vector<Ratio> ratios_;
  /// Each as the ratios of its rates.
  std::vector<std::vector<std::uint32_t>> entropy_rates_;
  std::vector<DistinctRow> rows_;
  std::vector<std::uint32_t> row_of_state_;
};

}  // namespace certmdp
