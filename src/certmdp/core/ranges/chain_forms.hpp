#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "certmdp/core/equations/jump_pattern.hpp"
#include "certmdp/core/ranges/piece_values.hpp"
#include "certmdp/core/ranges/ranged_model.hpp"
#include "certmdp/core/theory/baseline.hpp"

namespace certmdp {

/// Sums of atoms with coefficients in doubles.
struct AtomSums {
  struct Term {
    /// An index into a list of the atoms in use.
    std::uint32_t atom;
    Bounded coefficient;
  };

  std::vector<std::size_t> first{0};
  std::vector<Term> terms;

  [[nodiscard]] std::size_t size() const { return first.size() - 1; }
  [[nodiscard]] std::span<const Term> operator[](std::size_t sum) const {
    return std::span(terms).subspan(first[sum], first[sum + 1] - first[sum]);
  }
  [[nodiscard]] Interval range(std::size_t sum, const std::vector<Interval>& atoms) const;
};

/// The equations  leak(s)·x(s) + Σ rate(s, t)·(x(s) − x(t)) = source(s)  over a box, or Ax = b for short.
/// Wherever the model is valid, no rate is negative, and nor is any entry of the inverse of A.
struct ChainForms {
  std::vector<AtomId> atoms;
  std::vector<std::size_t> first_edge{0};
  std::vector<std::uint32_t> targets;
  /// By edge.
  AtomSums rates;
  /// By state.
  AtomSums leaks;
  AtomSums sources;

  [[nodiscard]] JumpPattern pattern() const { return {first_edge, targets}; }
  /// The range of each of `atoms`.
  [[nodiscard]] std::vector<Interval> atom_ranges(PieceValues& values) const;
};

/// (rI − Q^π)V = R^π, under the baseline's policy. Hundreds of actions shrink to a few terms for each state.
ChainForms value_chain(const FormBox& box, const RangedModel& model, const Baseline& baseline);

/// The balance equations of d̃, each divided by d, for the ratios d̃/d. Those are of ordinary size even where d is beyond
/// the range of doubles. Where d is 0, the unknown is d̃ itself.
ChainForms ratio_chain(const FormBox& box, const RangedModel& model, const Baseline& baseline);

}  // namespace certmdp
