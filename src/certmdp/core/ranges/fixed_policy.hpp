#pragma once

#include <memory>
#include <vector>

#include "certmdp/core/ranges/chain_forms.hpp"
#include "certmdp/core/theory/evaluation.hpp"

namespace certmdp {

/// What all the models of a box share: the baseline's policy, start, r and occupancy, in doubles.
/// It refers to the box and the model.
struct FixedPolicy {
  /// Throws `Undecided` if the policy or the occupancy is unknown at the precision cap.
  FixedPolicy(const Case& baseline, const FormBox& box, const RangedModel& model);

  Case baseline;
  const FormBox& box;
  const RangedModel& model;
  /// At a precision that gives the policy and the occupancy to the accuracy of doubles.
  std::shared_ptr<const Evaluation> evaluation;
  /// The `value_chain`.
  ChainForms chain;
  Bounded discount_rate;
  /// By state.
  std::vector<Bounded> initial;
  std::vector<Bounded> occupancy;
};

}  // namespace certmdp
