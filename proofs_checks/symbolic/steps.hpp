#pragma once

#include "certmdp/core/claims/claim.hpp"
#include "certmdp/generate/draws.hpp"
#include "proofs_checks/symbolic/theorems.hpp"

namespace certmdp {

/// A calculation in one of the paper's proofs, as identities that need no terms, only multipliers.
struct Step {
  ClaimText text;
  /// What the sizes mean for this step.
  std::string (*sizes)(ProofSize largest);
  /// What the identities leave to the reader.
  std::string trusted;
  unsigned needs;
  std::function<std::vector<Argument>(SymbolicModel& model)> identities;
};

/// Throws `Rejected` unless the step has identities at the model's size, each is proved, and a random case meets
/// their premises.
void check_step(const Step& step, SymbolicModel& model, Draws& draws);

/// The steps about soft maxima and divergences.
std::vector<Step> entropy_steps();
/// The steps about paths in time.
std::vector<Step> time_steps();

/// The derivative by a symbol of a setting.
inline Symbolic derivative(const Symbolic& formula, const Symbolic& by) {
  return formula.diff(GiNaC::ex_to<GiNaC::symbol>(by));
}

}  // namespace certmdp
