#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/verify/verify_result.hpp"
#include "proofs_checks/coq/proof_files.hpp"

namespace certmdp {

/// Compiles the files afresh, runs coqchk on all of them, and audits the theorems of the entries with these ids.
/// A flaw anywhere in the files leaves every theorem unaccepted. Refuses if Coq is needed and not installed.
CoqOutcome check_with_coq(const std::vector<ProofFile>& files, const std::vector<std::string>& ids);

}  // namespace certmdp
