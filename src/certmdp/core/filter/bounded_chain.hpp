#pragma once

#include <span>
#include <vector>

#include "certmdp/core/numeric/bounded.hpp"
#include "certmdp/core/solve/chain.hpp"

namespace certmdp {

/// A sum of pool numbers with fixed weights, for each of a list of outputs. Equal numbers share one term.
class LinearForms {
 public:
  using Term = std::pair<NumberId, Bounded>;

  /// Adds an output. `terms` is left in no particular order.
  void add(std::vector<Term>& terms);
  /// Outputs are resized to fit.
  void evaluate(const std::vector<Bounded>& numbers, std::vector<Bounded>& outputs) const;

 private:
  std::vector<std::size_t> first_{0};
  std::vector<Term> terms_;
};

/// A model's chain under a fixed policy, for any values of its rates that are positive.
class BoundedChain {
 public:
  struct Workspace {
    std::vector<Bounded> rates;
    std::vector<Bounded> matrix;
    std::vector<Bounded> leaks;
    std::vector<std::size_t> columns;
  };

  /// `policy` has an exact zero wherever π is 0.
  BoundedChain(const Layout& layout, const Model& model, std::span<const Bounded> policy, const Balls& initial,
               const Ball& discount_rate);

  [[nodiscard]] bool visits(std::size_t state) const { return visited_[state]; }

  void solve_occupancy(const std::vector<Bounded>& numbers, Workspace& work, std::vector<Bounded>& occupancy) const;

 private:
  /// Whether the result is accurate.
  bool eliminate_densely(Workspace& work, std::vector<Bounded>& occupancy) const;

  /// Without its rates.
  Chain pattern_;
  LinearForms rates_;
  Balls initial_;
  Ball discount_rate_;
  std::vector<Bounded> source_;
  Bounded leak_;
  std::vector<bool> visited_;
};

}  // namespace certmdp
