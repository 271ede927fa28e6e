#include <algorithm>
#include <cmath>
#include <limits>

#include "certmdp/commands/conform/conform_result.hpp"
#include "certmdp/formats/json/json.hpp"
#include "certmdp/formats/results/contradictions.hpp"

namespace certmdp {

static void map_json(const JsonSlot& json, Status& status) {
  using enum Status;
  json.word(status,
            {passed, empty, declined, wrong, wrong_shape, error, crashed, timeout, flooded, stray_output, malformed,
             wrong_id, missing, not_run},
            status_name);
}

static void map_json(const JsonSlot& json, ConformResult::Figure& figure) {
  if (json.is_read() && json.source() == "inf") {
    figure.value = std::numeric_limits<double>::infinity();
  } else if (std::isinf(figure.value)) {
    json.target() = "inf";
  } else if (json.is_read() && json.is_null()) {
    json.reject("a number is needed here");
  } else {
    map_json(json, figure.value);
  }
}

static void map_json(const JsonSlot& json, ConformResult::Summary& summary) {
  json.field("cases", summary.cases);
  json.field("passed", summary.passed);
  json.field("failed", summary.failed);
  json.field("expected_failures", summary.expected_failures);
  json.field("declined", summary.declined);
  json.field("empty", summary.empty);
  json.newer_field("unjudged", summary.unjudged);
  json.newer_field("unanswered", summary.unanswered);
}

static void map_json(const JsonSlot& json, ConformResult::QuantityTally& tally) {
  json.field("compared", tally.compared);
  json.field("wrong", tally.wrong);
  json.field("omitted", tally.omitted);
  json.field("unjudged", tally.unjudged);
  json.newer_field("partly_judged", tally.partly_judged);
  json.field("worst_error", tally.worst_error);
  json.field("fewest_digits", tally.fewest_digits);
  json.field("median_digits", tally.median_digits);
  json.newer_field("unanswered", tally.unanswered);
}

static void map_json(const JsonSlot& json, ConformResult::FamilyTally& family) {
  map_json(json, family.outline);
  json.field("cases", family.cases);
  json.field("passed", family.passed);
  json.field("failed", family.failed);
}

static void map_json(const JsonSlot& json, ConformResult::CaseEntry& entry) {
  json.field("id", entry.id);
  json.field("status", entry.status);
  json.omittable_field("expected", entry.is_expected);
  json.omittable_field("message", entry.message);
  json.omittable_field("stderr", entry.errors);
}

static void map_json(const JsonSlot& json, ConformResult::LikelyMistake& mistake) {
  json.field("id", mistake.id);
  json.field("description", mistake.description);
}

static void map_json(const JsonSlot& json, ConformResult::Example& example) {
  json.field("from", example.from);
  json.field("shrunk", example.is_shrunk);
  json.field("states", example.states);
  json.field("actions", example.actions);
  json.field("message", example.message);
  json.field("stderr", example.errors);
  json.field("case_file", example.case_file);
}

static void map_json(const JsonSlot& json, ConformResult::Finding& finding) {
  json.field("status", finding.status);
  json.field("quantity", finding.quantity);
  json.field("family", finding.family);
  json.field("mistake", finding.mistake);
  json.newer_field("observations", finding.observations);
  json.newer_field("hint", finding.hint);
  json.field("consequences", finding.consequences);
  json.field("cases", finding.cases);
  json.field("example", finding.example);
}

static std::string conform_verdict_word(const ConformResult& result) { return result.passed() ? "passed" : "failed"; }

static void require_consistent_summary(const JsonSlot& json, const ConformResult& result) {
  using Entry = ConformResult::CaseEntry;
  const auto count = [&](auto is_counted) {
    return static_cast<std::size_t>(std::ranges::count_if(result.cases, is_counted));
  };
  const std::size_t passed = count([](const Entry& entry) { return entry.status == Status::passed; });
  const std::size_t failed =
      count([](const Entry& entry) { return entry.status >= Status::wrong && !entry.is_expected.value_or(false); });
  if (result.summary.cases != result.cases.size() || result.summary.passed != passed ||
      result.summary.failed != failed) {
    reject_as_inconsistent(json.member("summary"), "the cases give other counts");
  }
}

static void require_consistent(const JsonSlot& json, const ConformResult& result) {
  if (!result.program && result.inputs.empty()) {
    json.member("inputs").reject("without a program, the file of answers must be named");
  }
  if (json.member("verdict").source() != conform_verdict_word(result)) {
    json.member("verdict").reject("it does not follow from the rest of the result");
  }
  for (const std::size_t index : indices(result.findings.size())) {
    const ConformResult::Finding& finding = result.findings[index];
    for (const auto& [key, name] :
         {std::pair("family", finding.family), std::pair("hint", finding.hint.value_or(finding.family))}) {
      if (find_named(result.families, name) == nullptr) {
        json.member("findings").item(index).member(key).reject("it is none of the result's families");
      }
    }
  }
}

/// A result of 1.0 has these counts only for each quantity.
static void fill_older_summary(const JsonSlot& summary, ConformResult& result) {
  for (const auto& [name, tally] : result.quantities) {
    result.summary.unjudged += summary.has("unjudged") ? 0 : tally.unjudged;
    result.summary.unanswered += summary.has("unanswered") ? 0 : tally.omitted;
  }
}

void map_json(const JsonSlot& json, ConformResult& result) {
  map_json(json, static_cast<ResultHead&>(result));
  json.field("program", result.program);
  json.field("arguments", result.arguments);
  json.field("inputs", result.inputs);
  map_json(json, result.suite);
  json.derived_field("verdict", conform_verdict_word(result));
  json.field("summary", result.summary);
  json.field("findings", result.findings);
  json.field("unexpected_passes", result.unexpected_passes);
  json.field("untried_known_failures", result.untried_known_failures);
  json.field("quantities", result.quantities);
  json.field("not_covered", result.not_covered);
  json.field("notices", result.notices);
  json.field("families", result.families);
  json.field("cases", result.cases);
  if (json.is_read()) {
    require_consistent(json, result);
    require_consistent_summary(json, result);
    fill_older_summary(json.member("summary"), result);
  }
}

}  // namespace certmdp
