#pragma once

#include <optional>
#include <vector>

#include "certmdp/commands/certify/box_models.hpp"
#include "certmdp/core/ranges/fixed_policy.hpp"

namespace certmdp {

/// A shift that is shown to make every reward of the baseline and of the box positive.
struct BoxShift {
  Rational amount;
  /// At or below every reward of the box, without the shift.
  Ball least_reward;
};

/// The shift that the flag or the file asks for, or else the automatic one. Nothing if it is not shown to suffice.
std::optional<BoxShift> find_box_shift(const BoxModels& models, const SearchBudget& budget);

/// The local and the global set at `tau`, each with the least ε at which it holds the whole box.
std::vector<Named<BoxCertificate>> certify_with_sets(const BoxModels& models, const FixedPolicy& policy,
                                                     const Rational& tau, const BoxShift& shift,
                                                     const SearchBudget& budget);

}  // namespace certmdp
