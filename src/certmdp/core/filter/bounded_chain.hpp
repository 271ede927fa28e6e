#pragma once

#include <optional>
#include <span>
#include <vector>

#include "certmdp/core/equations/chain.hpp"
#include "certmdp/core/equations/elimination.hpp"
#include "certmdp/core/numeric/lanes.hpp"

namespace certmdp {

/// A sum of pool numbers with fixed weights, for each of a list of outputs. Equal numbers share one term.
class LinearForms {
 public:
  using Term = std::pair<NumberId, Bounded>;

  /// Adds an output. `terms` is left in no particular order.
  void add(std::vector<Term>& terms);
  /// Outputs are resized to fit.
  void evaluate(const std::vector<Lanes>& numbers, std::vector<Lanes>& outputs) const;

 private:
  std::vector<std::size_t> first_{0};
  std::vector<Term> terms_;
};

/// A model's chain under a fixed policy, for any values of its rates that are positive.
class BoundedChain {
 public:
  struct Workspace {
    std::vector<Lanes> lane_rates;
    std::vector<Bounded> rates;
    std::optional<Elimination<Bounded>> factors;
  };

  /// `policy` has an exact zero wherever π is 0.
  BoundedChain(const Layout& layout, const Model& model, std::span<const Bounded> policy, const Balls& initial,
               const Ball& discount_rate);

  [[nodiscard]] bool visits(std::size_t state) const { return visited_[state]; }

  /// In the lanes that are `wanted`.
  void solve_occupancy(const std::vector<Lanes>& numbers, const ByLane<bool>& wanted, Workspace& work,
                       std::vector<Lanes>& occupancy) const;

 private:
  /// For `work.rates`.
  std::vector<Bounded> solve_one(Workspace& work) const;

  /// Without its rates.
  Chain pattern_;
  /// With no rates yet. A large chain has none.
  std::optional<Elimination<Bounded>> elimination_;
  LinearForms rates_;
  Balls initial_;
  Ball discount_rate_;
  std::vector<Bounded> source_;
  Bounded leak_;
  std::vector<bool> visited_;
};

}  // namespace certmdp
