#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/diagnosis/mistakes.hpp"
#include "certmdp/commands/conform/grading/outcome.hpp"

namespace certmdp {

/// A guess at why a quantity is wrong. It never affects a verdict.
struct Explanation {
  std::string id;
  std::string description;
  /// Null for an explanation by the size of the errors.
  const Mistake* mistake = nullptr;
};

/// Whether the mistake gives the wrong numbers that were replied.
bool reproduces(const Mistake& mistake, const CaseOutcome& outcome, const Grade& wrong, const Accuracy& accuracy);

/// An explanation that fits each of the first few of `failures`, in all of which the quantity is wrong.
std::optional<Explanation> explain(const Quantity& quantity, const std::vector<const CaseOutcome*>& failures,
                                   const Accuracy& accuracy);

}  // namespace certmdp
