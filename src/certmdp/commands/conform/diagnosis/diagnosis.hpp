#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/diagnosis/explanation.hpp"

namespace certmdp {

/// One thing to mend: a wrong quantity that no other wrong quantity accounts for, or a way of failing to reply.
struct Diagnosis {
  /// Null for a failure to reply.
  const Quantity* quantity = nullptr;
  /// The first failure is of the family that shows it most.
  Trials trials;
  /// Wrong quantities that are built from it.
  std::vector<std::string> consequences;
  std::optional<Explanation> explanation;
  /// Sentences on what was seen, none of which is a guess.
  std::vector<std::string> observations;
  /// A family whose bug it may be. Only without an explanation.
  std::optional<std::string> hint;
  /// The first failure, shrunk if that could be done.
  CaseOutcome example;
};

/// Failures to reply, then wrong quantities in the order of dependency. It refers to `run`, and leaves out what
/// the known failures excuse.
std::vector<Diagnosis> diagnose(const SuiteRun& run, Implementation& implementation, const Accuracy& accuracy);

}  // namespace certmdp
