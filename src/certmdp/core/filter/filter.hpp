#pragma once

#include <memory>
#include <span>

#include "certmdp/core/filter/bounded_chain.hpp"
#include "certmdp/core/filter/bounded_pool.hpp"
#include "certmdp/core/filter/cost_rows.hpp"
#include "certmdp/core/theory/figures.hpp"

namespace certmdp {

/// Encloses a case's figures in doubles, for several values of its pool's variables at once. What it leaves open, Arb
/// decides. It does not change once it is made, so threads can share it, each with a workspace of its own.
class Filter {
 public:
  struct Workspace {
    std::vector<Lanes> numbers;
    BoundedChain::Workspace chain;
    CostRows::Workspace costs;
    std::vector<Lanes> occupancy;
    std::vector<Lanes> rewards;
    std::vector<Lanes> log_ratios;
    /// Whether every number is certainly defined, and every rate and reward certainly positive.
    ByLane<bool> has_figures{};
    ByLane<Figures<Bounded>> figures;
  };

  /// Null if the perturbed model loses a jump, or the policy is undecided. The case must meet `needs::kLogValue`
  /// at the pool's own values, but for its perturbed rewards.
  static std::unique_ptr<const Filter> make(const Case& problem);

  [[nodiscard]] const BaselineFigures<Bounded>& baseline() const { return baseline_; }

  /// Fills in `work.has_figures`, and `work.figures` where that is true, for the first `count` lanes.
  /// `variables` come in the order of their ids.
  void run(std::span<const Lanes> variables, std::size_t count, std::span<const Bounded> taus, Workspace& work) const;

 private:
  Filter(const Case& problem, BoundedPool pool, const std::vector<Bounded>& policy, const Balls& initial);

  void enclose_baseline(const Case& problem, const std::vector<Bounded>& policy, const BoundedChain& chain);
  /// `by_state` is a vector, or one lane of one.
  template <typename Values>
  [[nodiscard]] Bounded average(const Values& by_state) const;
  [[nodiscard]] Constraints<Lanes> constraints_at(std::span<const Bounded> taus, std::size_t tau,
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
