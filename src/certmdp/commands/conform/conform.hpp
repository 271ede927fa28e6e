#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/cases/suite.hpp"
#include "certmdp/commands/conform/conform_result.hpp"

namespace certmdp {

/// What to test, and how.
struct ConformPlan {
  /// The program and its arguments. Without them, `answers_file` is graded.
  std::vector<std::string> program;
  std::optional<std::string> answers_file;
  std::optional<std::string> known_failures_file;
  Suite suite;
  double timeout_seconds = 0;
  /// The options as they were typed, for a replay.
  std::vector<std::string> arguments;
};

/// Asks for each of the suite's `requests`, grades the replies, and diagnoses what is wrong.
ConformResult test_conformance(const ConformPlan& plan, const std::vector<Request>& requests);

}  // namespace certmdp
