#pragma once

#include "proofs_checks/symbolic/symbolic_model.hpp"

namespace certmdp {

// The pieces that the theorems' certificates are added up from. Each comment gives the formula that the piece stands
// for. None is trusted: the checker sees only the sum. A `total` stands for the sum of the weights, less 1.

/// τ KL(p‖w) + smax(w, x) − Σ p·x
Certificate tilt_certificate(const std::vector<Symbolic>& p, const Certificate& total, const SoftMaximum& soft);

/// log(r J̃) − E[log(g R̃)], where `value` is J̃.
Certificate jensen_certificate(SymbolicModel& model, const Defined& value);

/// E[ℓ] + r Σ d log g
Certificate path_certificate(SymbolicModel& model);

/// Σ d·policy_entropy_rate + r Σ d log g
Certificate mixed_path_certificate(SymbolicModel& model);

/// colder − warmer, for one table at two temperatures. Their difference must be non-negative by construction.
Certificate cooling_certificate(const SoftMaximum& colder, const SoftMaximum& warmer, const Certificate& total);

}  // namespace certmdp
