#pragma once

#include <vector>

#include "certmdp/commands/conform/grading/grade.hpp"
#include "certmdp/commands/conform/grading/known_failures.hpp"
#include "certmdp/commands/conform/program/answer.hpp"

namespace certmdp {

/// One case, asked and graded.
struct CaseOutcome {
  Request request;
  Status status = Status::not_run;
  std::string message;
  std::string errors;
  std::vector<Grade> grades;
  /// It failed, and the known failures cover all that went wrong.
  bool is_excused = false;

  [[nodiscard]] bool failed() const { return status >= Status::wrong; }
  /// It failed for a reason other than a wrong quantity.
  [[nodiscard]] bool has_fault() const { return status >= Status::error; }
  /// Null if the quantity is not wrong here.
  [[nodiscard]] const Grade* wrong_grade(const Quantity& quantity) const;
};

CaseOutcome judge_answer(const Request& request, const Answer& answer, const Accuracy& accuracy);

struct SuiteRun {
  std::vector<CaseOutcome> outcomes;
  std::vector<KnownFailure> known;
  /// Quantities that were null in every reply, which is taken to mean that they are not implemented.
  std::vector<std::string> always_null;
  /// Replied names that are no quantity.
  std::vector<std::string> unknown_names;

  [[nodiscard]] bool excuses(const CaseOutcome& outcome, const Quantity* wrong) const;
};

/// Asks for every case. It gives up on a program that has stopped replying altogether.
SuiteRun run_suite(const std::vector<Request>& requests, Implementation& implementation, const Accuracy& accuracy,
                   std::vector<KnownFailure> known);

}  // namespace certmdp
