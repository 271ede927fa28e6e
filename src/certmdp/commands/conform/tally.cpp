#include "certmdp/commands/conform/tally.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <string>
#include <utility>

#include "certmdp/commands/conform/cases/request_json.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

ConformResult::Figure rounded_figure(double value) {
  // Nearer to the ends of the doubles, the rounded text may not be one.
  constexpr double kLargest = 1e300;
  constexpr double kSmallest = 1e-300;
  if (!std::isfinite(value) || value >= kLargest) {
    return {kUnbounded};
  }
  return {value < kSmallest ? 0 : std::stod(fmt::format("{:.3g}", value))};
}

void count_in(std::size_t& count, bool counts) { count += counts ? 1 : 0; }

/// Whether the case defines the quantity, and the program left it out or declined the case.
bool leaves_unanswered(const CaseOutcome& outcome, const Quantity& quantity) {
  if (outcome.status == Status::declined) {
    return !unmet_need(outcome.request.problem(), quantity.needs);
  }
  const auto grade = std::ranges::find(outcome.grades, &quantity, &Grade::quantity);
  return grade != outcome.grades.end() && grade->kind == Grade::Kind::omitted;
}

ConformResult::QuantityTally quantity_tally(const SuiteRun& run, const Quantity& quantity) {
  ConformResult::QuantityTally tally;
  double error = 0;
  std::vector<double> digits;
  for (const CaseOutcome& outcome : run.outcomes) {
    if (leaves_unanswered(outcome, quantity) && !run.excuses(outcome, &quantity)) {
      tally.unanswered.push_back(outcome.request.id);
    }
    const auto grade = std::ranges::find(outcome.grades, &quantity, &Grade::quantity);
    if (grade != outcome.grades.end()) {
      count_in(tally.compared, grade->is_compared());
      count_in(tally.wrong, grade->is_wrong());
      count_in(tally.omitted, grade->kind == Grade::Kind::omitted);
      count_in(tally.unjudged, grade->kind == Grade::Kind::unjudged);
      count_in(tally.partly_judged, grade->kind == Grade::Kind::right && grade->unjudged_entries > 0);
      error = std::max(error, grade->error);
      if (grade->digits) {
        digits.push_back(*grade->digits);
      }
    }
  }
  std::ranges::sort(digits);
  tally.worst_error = rounded_figure(error);
  if (!digits.empty()) {
    tally.fewest_digits = rounded_figure(digits.front());
    tally.median_digits = rounded_figure(digits[digits.size() / 2]);
  }
  return tally;
}

bool is_always_null(const SuiteRun& run, const Quantity& quantity) {
  return std::ranges::find(run.always_null, quantity.name) != run.always_null.end();
}

std::string why_not_covered(const SuiteRun& run, const Quantity& quantity, const ConformResult::QuantityTally& tally) {
  const Request& request = run.outcomes.front().request;
  if ((quantity.needs & needs::kHorizon) != 0 && !request.horizon) {
    return "only with --horizon";
  }
  if ((quantity.needs & needs::kSteps) != 0 && !request.steps) {
    return "only with --steps";
  }
  if (is_always_null(run, quantity)) {
    return "null in every reply";
  }
  if (tally.unjudged != 0) {
    return "no digit to check at this precision";
  }
  return tally.omitted != 0 ? "not in any reply" : "not defined in any answered case";
}

ConformResult::CaseEntry case_entry(const CaseOutcome& outcome) {
  if (outcome.failed() || outcome.status == Status::declined) {
    return {outcome.request.id, outcome.status, outcome.is_excused, outcome.message, outcome.errors};
  }
  return {outcome.request.id, outcome.status, {}, {}, {}};
}

ConformResult::Finding finding_entry(const Diagnosis& diagnosis) {
  const CaseOutcome& example = diagnosis.example;
  const Draft& draft = example.request.draft;
  ConformResult::Finding finding;
  finding.status = example.status;
  finding.family = family_of(example.request.id);
  finding.consequences = diagnosis.consequences;
  finding.observations = diagnosis.observations;
  finding.hint = diagnosis.hint;
  finding.example = {.from = example.request.id,
                     .is_shrunk = draft != diagnosis.trials.failures.front()->request.draft,
                     .states = draft.state_count(),
                     .actions = draft.action_count(),
                     .message = example.message,
                     .errors = example.errors,
                     .case_file = case_file_text(draft)};
  if (const Grade* wrong = diagnosis.quantity == nullptr ? nullptr : example.wrong_grade(*diagnosis.quantity)) {
    finding.status = wrong->kind == Grade::Kind::wrong_shape ? Status::wrong_shape : Status::wrong;
    finding.quantity = diagnosis.quantity->name;
    finding.example.message = wrong->message;
  }
  if (diagnosis.explanation) {
    finding.mistake = ConformResult::LikelyMistake{diagnosis.explanation->id, diagnosis.explanation->description};
  }
  for (const CaseOutcome* failure : diagnosis.trials.failures) {
    finding.cases.push_back(failure->request.id);
  }
  return finding;
}

void add_known_failures(const SuiteRun& run, ConformResult& result) {
  for (const KnownFailure& known : run.known) {
    bool was_tried = false;
    bool failed = false;
    for (const CaseOutcome& outcome : run.outcomes) {
      if (known.names_case(outcome.request.id)) {
        was_tried = was_tried || std::ranges::any_of(outcome.grades, [&](const Grade& grade) {
                      return grade.is_compared() && known.excuses(outcome.request.id, grade.quantity);
                    });
        failed = failed || outcome.has_fault() || std::ranges::any_of(outcome.grades, [&](const Grade& grade) {
                   return grade.is_wrong() && known.excuses(outcome.request.id, grade.quantity);
                 });
      }
    }
    if (!failed) {
      (was_tried ? result.unexpected_passes : result.untried_known_failures).push_back(known.line);
    }
  }
}

void add_quantities(const SuiteRun& run, ConformResult& result) {
  for (const Quantity& quantity : quantities()) {
    ConformResult::QuantityTally tally = quantity_tally(run, quantity);
    const bool is_covered = tally.compared != 0;
    result.summary.unjudged += tally.unjudged + tally.partly_judged;
    if (is_covered || tally.unjudged != 0 || is_always_null(run, quantity)) {
      result.summary.unanswered += tally.unanswered.size();
    }
    if (is_covered) {
      result.quantities.push_back({std::string(quantity.name), std::move(tally)});
    } else {
      result.not_covered.push_back({std::string(quantity.name), why_not_covered(run, quantity, tally)});
    }
  }
}

ConformResult::FamilyTally& family_tally(const std::string& name, ConformResult& result) {
  const auto found = std::ranges::find(result.families, name, &Named<ConformResult::FamilyTally>::name);
  if (found != result.families.end()) {
    return found->value;
  }
  result.families.push_back({name, {bug_family_outline(name), 0, 0, 0}});
  return result.families.back().value;
}

void add_case(const CaseOutcome& outcome, ConformResult& result) {
  const bool passed = outcome.status == Status::passed;
  const bool failed = outcome.failed() && !outcome.is_excused;
  ConformResult::Summary& summary = result.summary;
  ++summary.cases;
  count_in(summary.passed, passed);
  count_in(summary.failed, failed);
  count_in(summary.expected_failures, outcome.is_excused);
  count_in(summary.declined, outcome.status == Status::declined);
  count_in(summary.empty, outcome.status == Status::empty);
  ConformResult::FamilyTally& family = family_tally(family_of(outcome.request.id), result);
  ++family.cases;
  count_in(family.passed, passed);
  count_in(family.failed, failed);
  result.cases.push_back(case_entry(outcome));
}

}  // namespace

void tally_run(const SuiteRun& run, const std::vector<Diagnosis>& diagnoses, ConformResult& result) {
  for (const CaseOutcome& outcome : run.outcomes) {
    add_case(outcome, result);
    if (outcome.request.notice) {
      result.notices.push_back(*outcome.request.notice);
    }
  }
  std::ranges::transform(diagnoses, std::back_inserter(result.findings), finding_entry);
  add_known_failures(run, result);
  add_quantities(run, result);
  for (const std::string& name : run.unknown_names) {
    try {
      quantity_named(name);
    } catch (const InputError& unknown) {
      result.notices.push_back(fmt::format("a replied name was ignored ({})", unknown.what()));
    }
  }
}

}  // namespace certmdp
