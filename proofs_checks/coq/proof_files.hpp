#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/verify/verify_result.hpp"

namespace certmdp {

struct ProofFile {
  /// Within the development, such as "proofs/Sums.v". Its parts are identifiers.
  std::string path;
  std::string text;
};

// Each gives the .v files that a _CoqProject lists, in its order. Its options are never used: some turn checks off.
/// Those of proofs_checks/formal/ when the command was built.
std::vector<ProofFile> bundled_proofs();
std::vector<ProofFile> proofs_in(const std::string& folder);

FormalPlan formal_plan(const std::vector<ProofFile>& files);

/// The SHA-256 of what `sha256sum` prints for the files.
std::string folder_hash(const FormalPlan& formal);

}  // namespace certmdp
