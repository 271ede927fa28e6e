#pragma once

#include <memory>
#include <optional>
#include <span>

#include "certmdp/core/filter/bounded_chain.hpp"
#include "certmdp/core/filter/bounded_pool.hpp"
#include "certmdp/core/filter/cost_rows.hpp"
#include "certmdp/core/theory/figures.hpp"

namespace certmdp {

/// Encloses a case's figures in doubles, for any values of its pool's variables. What it leaves open, Arb
/// decides. It does not change once it is made, so threads can share it, each with a workspace of its own.
class Filter {
 public:
  struct Workspace {
    std::vector<Bounded> numbers;
    BoundedChain::Workspace chain;
    CostRows::Workspace costs;
    std::vector<Bounded> rewards;
    std::vector<Bounded> log_ratios;
  };

  /// Null if the perturbed model loses a jump, or the policy is undecided. The case must meet `needs::kLogValue`
  /// at the pool's own values, but for its perturbed rewards.
  static std::unique_ptr<const Filter> make(const Case& problem);

  [[nodiscard]] const BaselineFigures<Bounded>& baseline() const { return baseline_; }

  /// Nothing unless every number is certainly defined, and every rate and reward certainly positive. `variables` come
  /// in the order of their ids, and the figures' numbers stay in `work.numbers`.
  [[nodiscard]] std::optional<Figures<Bounded>> run(std::span<const Bounded> variables, std::span<const Bounded> taus,
                                                    Workspace& work) const;

 private:
  Filter(const Case& problem, BoundedPool pool, const std::vector<Bounded>& policy, const Balls& initial);

  void enclose_baseline(const Case& problem, const std::vector<Bounded>& policy, const BoundedChain& chain);
  [[nodiscard]] Bounded average(const std::vector<Bounded>& by_state) const;
  [[nodiscard]] Constraints<Bounded> constraints_at(std::span<const Bounded> taus, std::size_t tau,
                                                    Workspace& work) const;

  BoundedPool pool_;
  BoundedChain perturbed_chain_;
  CostRows costs_;
  LinearForms perturbed_rewards_;
  BaselineFigures<Bounded> baseline_;
  std::vector<std::size_t> visited_;
  std::vector<Bounded> occupancy_;
  /// The occupancy of the visited states.
  std::optional<RowWeights> weights_;
};

}  // namespace certmdp
