#pragma once

#include <optional>
#include <vector>

#include "certmdp/core/filter/soft_row.hpp"
#include "certmdp/core/ranges/fixed_policy.hpp"
#include "certmdp/core/ranges/ratio_floor.hpp"

namespace certmdp {

enum class RangedSet { local, global };

/// Bounds minus the constraint of the local or the global set, over the models of a piece. It refers to the policy.
///
/// Each rate, reward and ratio d̃/d lies between two linear functions on a piece. A cost at the worse of those is convex
/// in the parameters, and so are sums and soft maxima of costs. So the largest bound is at a corner.
class ConstraintBound {
 public:
  /// With the `shift`, every reward of the baseline and of the box must be positive.
  ConstraintBound(const FixedPolicy& policy, RangedSet set, const Rational& tau, const Rational& shift);

  struct Found {
    LowerBound lower;
    /// A hint, with a bit for each upper end.
    std::uint32_t worst_corner;
  };
  /// The global set takes a floor of its `ratio_forms` on the same piece, or else the crude one.
  [[nodiscard]] Found on(PieceValues& values, std::optional<RatioFloor> ratios) const;

  [[nodiscard]] const ChainForms& ratio_forms() const { return ratios_; }
  [[nodiscard]] const std::vector<std::size_t>& visited_states() const { return visited_states_; }
  [[nodiscard]] const std::vector<AtomId>& atoms() const { return atoms_; }
  [[nodiscard]] std::size_t change_count() const { return rewards_.size() + rates_.size(); }

 private:
  /// A number of the baseline, and what it becomes.
  struct Change {
    Bounded baseline;
    FormId perturbed;
  };
  struct VisitedState {
    std::size_t state;
    RowWeights reference;
    /// For each pair, its place in `rewards_`, and those of its jumps in `rates_`.
    std::vector<std::size_t> rewards;
    std::vector<std::vector<std::size_t>> rates;
  };

  /// Intervals for the atoms, by id, and for the offsets from the midpoint.
  struct Spot {
    std::vector<Interval> atoms;
    ByAxis<Interval> offsets{};
  };

  /// Of minus the constraint, within each of up to `kLanes` spots.
  [[nodiscard]] ByLane<LowerBound> bounds_within(std::span<const Spot> spots,
                                                 const std::optional<RatioFloor>& ratios) const;
  void prepare_ratios(const Rational& tau);

  const FixedPolicy& policy_;
  RangedSet set_;
  Bounded tau_;
  Interval shift_;
  /// Each distinct one once. An unchanged rate is left out, and so is every rate for the global set.
  std::vector<Change> rewards_;
  std::vector<Change> rates_;
  std::vector<VisitedState> visited_;
  /// For the global set: the `ratio_chain`; the visited states, τ·log(n·d) for each of those n, and 1/n for each.
  ChainForms ratios_;
  std::vector<std::size_t> visited_states_;
  std::vector<Bounded> log_weights_;
  std::optional<RowWeights> even_weights_;
  std::vector<AtomId> atoms_;
};

}  // namespace certmdp
