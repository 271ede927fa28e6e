#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "proofs_checks/coq/scratch_folder.hpp"

namespace certmdp {

// Reads what Coq's programs print. Where a proof's acceptance rests on it, whatever is not understood is a flaw.

struct CoqAssumptions {
  /// Those of the standard real numbers, sorted.
  std::vector<std::string> axioms;
  /// Anything else.
  std::vector<std::string> flaws;
};

/// From `Print Assumptions`. It shortens names, so a file could imitate a standard axiom; `coqchk_flaws` shows that.
CoqAssumptions read_assumptions(std::string_view printed);

/// From `coqchk -o`: each axiom or admitted step outside Coq's standard library, and each check that was turned off.
std::vector<std::string> coqchk_flaws(std::string_view printed);

/// From `coqdep`: for each .v file, those that it requires.
std::map<std::string, std::vector<std::string>> read_requirements(std::string_view printed);

/// Coq's message, on one line.
std::string coq_error(const ProgramRun& run);

}  // namespace certmdp
