#pragma once

#include "certmdp/commands/conform/cases/accuracy.hpp"
#include "certmdp/commands/conform/grading/error_estimate.hpp"
#include "certmdp/core/theory/refinement.hpp"

namespace certmdp {

/// The right answers to a case, and how far from them a reply may be.
struct Expectation {
  Expectation(Case problem_to_answer, Accuracy wanted);

  /// An occupancy, and a value that is linear in it, may come from an iteration that stops early. All else that is
  /// built from the occupancies is allowed only the errors that they were seen to have.
  void allow_for_occupancies(double baseline_error, double perturbed_error);

  /// Infinite where the precision leaves no digit of the entry to ask for; 0 where the entry is infinite.
  [[nodiscard]] double tolerance(const EnclosedQuantity& quantity, std::size_t index) const;
  /// Whether a finite entry is too large for the implementation's arithmetic.
  [[nodiscard]] bool overflows(const Ball& entry) const;

  Case problem;
  Accuracy accuracy;
  Enclosures enclosures;
  ErrorEstimates estimates;
};

}  // namespace certmdp
