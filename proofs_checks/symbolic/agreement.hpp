#pragma once

#include "certmdp/core/claims/claim.hpp"
#include "certmdp/core/model/draft.hpp"
#include "certmdp/generate/draws.hpp"
#include "proofs_checks/symbolic/theorems.hpp"

namespace certmdp {

/// A case of this size with every rate positive, and a reference that is not uniform unless the claim needs that.
Draft general_case(ProofSize size, const Claim& claim, Draws& draws);

/// Gives the symbols their values in a case of the setting's size. Throws `Rejected` unless the premises are true
/// there, to 100 bits. That guards against premises that contradict each other, from which anything would follow.
void check_premises(const Setting& setting, const Case& problem);

/// Also requires some goal, and that each has the two sides of the claim's own condition there, to 100 bits. That
/// guards against a symbolic statement that is not the numeric one.
void check_agreement(const Setting& setting, const std::vector<Argument>& arguments, const Claim& claim,
                     const Case& problem);

}  // namespace certmdp
