#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/cases/suite_outline.hpp"
#include "certmdp/commands/conform/program/answer.hpp"
#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/support/named.hpp"

namespace certmdp {

struct ConformResult : ResultHead {
  /// Counts of cases, but for the last two.
  struct Summary {
    std::size_t cases = 0;
    std::size_t passed = 0;
    /// Without the known failures.
    std::size_t failed = 0;
    std::size_t expected_failures = 0;
    std::size_t declined = 0;
    std::size_t empty = 0;
    /// Answers that the program claims to compute, but that a pass says nothing of.
    std::size_t unjudged = 0;
    std::size_t unanswered = 0;
  };

  /// Three digits of a number that is not negative, and may be infinite.
  struct Figure {
    double value = 0;
  };

  /// In how many cases a quantity had each grade.
  struct QuantityTally {
    std::size_t compared = 0;
    std::size_t wrong = 0;
    std::size_t omitted = 0;
    std::size_t unjudged = 0;
    std::size_t partly_judged = 0;
    /// In units of the tolerance.
    Figure worst_error;
    std::optional<Figure> fewest_digits;
    std::optional<Figure> median_digits;
    /// The ids of the cases that define it and got no answer.
    std::vector<std::string> unanswered;
  };

  struct FamilyTally {
    BugFamilyOutline outline;
    std::size_t cases = 0;
    std::size_t passed = 0;
    std::size_t failed = 0;
  };

  struct CaseEntry {
    std::string id;
    Status status = Status::not_run;
    // Only for a case that failed or was declined.
    std::optional<bool> is_expected;
    std::optional<std::string> message;
    std::optional<std::string> errors;
  };

  struct LikelyMistake {
    std::string id;
    std::string description;
  };

  struct Example {
    /// The id of the case that it was made from.
    std::string from;
    bool is_shrunk = false;
    std::size_t states = 0;
    std::size_t actions = 0;
    std::string message;
    std::string errors;
    /// As text, because a reader of the result's JSON would round the numbers.
    std::string case_file;
  };

  /// One thing to mend.
  struct Finding {
    Status status = Status::wrong;
    /// Nothing for a failure to reply.
    std::optional<std::string> quantity;
    /// One of `families`.
    std::string family;
    std::optional<LikelyMistake> mistake;
    /// Sentences on what was seen.
    std::vector<std::string> observations;
    /// One of `families`, whose bug this may be.
    std::optional<std::string> hint;
    std::vector<std::string> consequences;
    std::vector<std::string> cases;
    Example example;
  };

  /// Nothing if saved answers were graded. Their file is then the first input.
  std::optional<std::vector<std::string>> program;
  /// What a replay needs besides the cases and the program.
  std::vector<std::string> arguments;
  std::vector<Source> inputs;
  SuiteOutline suite;
  Summary summary;
  std::vector<Finding> findings;
  /// Lines of the known failures.
  std::vector<std::string> unexpected_passes;
  std::vector<std::string> untried_known_failures;
  /// Those that were compared at least once.
  std::vector<Named<QuantityTally>> quantities;
  /// The others, with the reason.
  std::vector<Named<std::string>> not_covered;
  std::vector<std::string> notices;
  std::vector<Named<FamilyTally>> families;
  std::vector<CaseEntry> cases;

  /// Something was compared, nothing failed unexpectedly, and every known failure that was tried did fail.
  [[nodiscard]] bool passed() const { return !quantities.empty() && summary.failed == 0 && unexpected_passes.empty(); }
};

void map_json(const JsonSlot& json, ConformResult& result);

}  // namespace certmdp
