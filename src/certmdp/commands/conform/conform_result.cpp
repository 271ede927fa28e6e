#include "certmdp/commands/conform/conform_result.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/conform/bug_families.hpp"
#include "certmdp/commands/conform/suite.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

Json figure_to_json(double value) {
  return std::isfinite(value) && value < 1e300 ? Json(std::stod(fmt::format("{:.3g}", value < 1e-300 ? 0 : value)))
                                               : Json("inf");
}

void count_in(Json& object, const char* key, bool counts) { object[key] = object.value(key, 0) + (counts ? 1 : 0); }

/// Whether the case defines the quantity, and the program left it out or declined the case.
bool leaves_unanswered(const CaseOutcome& outcome, const Quantity& quantity) {
  if (outcome.status == Status::declined) {
    return !unmet_need(outcome.request.problem(), quantity.needs);
  }
  const auto grade = std::ranges::find(outcome.grades, &quantity, &Grade::quantity);
  return grade != outcome.grades.end() && grade->kind == Grade::Kind::omitted;
}

Json quantity_tally(const SuiteRun& run, const Quantity& quantity) {
  Json tally{{"compared", 0}, {"wrong", 0}, {"omitted", 0}, {"unjudged", 0}, {"partly_judged", 0}};
  Json unanswered = Json::array();
  double error = 0;
  std::vector<double> digits;
  for (const CaseOutcome& outcome : run.outcomes) {
    if (leaves_unanswered(outcome, quantity) && !run.excuses(outcome, &quantity)) {
      unanswered.push_back(outcome.request.id);
    }
    const auto grade = std::ranges::find(outcome.grades, &quantity, &Grade::quantity);
    if (grade != outcome.grades.end()) {
      count_in(tally, "compared", grade->is_compared());
      count_in(tally, "wrong", grade->is_wrong());
      count_in(tally, "omitted", grade->kind == Grade::Kind::omitted);
      count_in(tally, "unjudged", grade->kind == Grade::Kind::unjudged);
      count_in(tally, "partly_judged", grade->kind == Grade::Kind::right && grade->unjudged_entries > 0);
      error = std::max(error, grade->error);
      if (grade->digits) {
        digits.push_back(*grade->digits);
      }
    }
  }
  std::ranges::sort(digits);
  tally["worst_error"] = figure_to_json(error);
  tally["fewest_digits"] = digits.empty() ? Json() : figure_to_json(digits.front());
  tally["median_digits"] = digits.empty() ? Json() : figure_to_json(digits[digits.size() / 2]);
  tally["unanswered"] = std::move(unanswered);
  return tally;
}

bool is_always_null(const SuiteRun& run, const Quantity& quantity) {
  return std::ranges::find(run.always_null, quantity.name) != run.always_null.end();
}

std::string why_not_covered(const SuiteRun& run, const Quantity& quantity, const Json& tally) {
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
  if (tally.at("unjudged") != 0) {
    return "no digit to check at this precision";
  }
  return tally.at("omitted") != 0 ? "not in any reply" : "not defined in any answered case";
}

Json case_entry(const CaseOutcome& outcome) {
  Json entry{{"id", outcome.request.id}, {"status", status_name(outcome.status)}};
  if (outcome.failed() || outcome.status == Status::declined) {
    entry["expected"] = outcome.is_excused;
    entry["message"] = outcome.message;
    entry["stderr"] = outcome.errors;
  }
  return entry;
}

Json finding_entry(const Diagnosis& diagnosis) {
  const CaseOutcome& example = diagnosis.example;
  const Grade* wrong = diagnosis.quantity == nullptr ? nullptr : example.wrong_grade(*diagnosis.quantity);
  const bool is_shape = wrong != nullptr && wrong->kind == Grade::Kind::wrong_shape;
  Json entry;
  entry["status"] = status_name(wrong == nullptr ? example.status : (is_shape ? Status::wrong_shape : Status::wrong));
  entry["quantity"] = wrong == nullptr ? Json() : Json(diagnosis.quantity->name);
  entry["family"] = family_of(example.request.id);
  entry["mistake"] = Json();
  if (diagnosis.explanation) {
    entry["mistake"] = {{"id", diagnosis.explanation->id}, {"description", diagnosis.explanation->description}};
  }
  entry["consequences"] = diagnosis.consequences;
  for (const CaseOutcome* failure : diagnosis.failures) {
    entry["cases"].push_back(failure->request.id);
  }
  Json& shown = entry["example"];
  shown["from"] = example.request.id;
  shown["shrunk"] = example.request.draft != diagnosis.failures.front()->request.draft;
  shown["states"] = example.request.draft.state_count();
  shown["actions"] = example.request.draft.action_count();
  shown["message"] = wrong == nullptr ? example.message : wrong->message;
  shown["stderr"] = example.errors;
  // As text, because a reader of this JSON would round the numbers.
  std::vector<std::string> lines{R"("format": "certmdp/1")"};
  const Json problem = dense_case(example.request.draft);
  for (const auto& item : problem.items()) {
    lines.push_back(fmt::format("\"{}\": {}", item.key(), joined(split(to_line(item.value()), ','), ", ")));
  }
  shown["case_file"] = with_exact_numbers("{" + joined(lines, ",\n ") + "}\n");
  return entry;
}

void add_known_failures(const SuiteRun& run, Json& result) {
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
      result[was_tried ? "unexpected_passes" : "untried_known_failures"].push_back(known.line);
    }
  }
}

/// Also counts, in the summary, what the program claims to compute but a pass says nothing of.
void add_quantities(const SuiteRun& run, Json& result) {
  std::size_t unjudged = 0;
  std::size_t unanswered = 0;
  for (const Quantity& quantity : quantities()) {
    const Json tally = quantity_tally(run, quantity);
    const bool is_covered = tally.at("compared") != 0;
    result[is_covered ? "quantities" : "not_covered"][std::string(quantity.name)] =
        is_covered ? tally : Json(why_not_covered(run, quantity, tally));
    unjudged += tally.at("unjudged").get<std::size_t>() + tally.at("partly_judged").get<std::size_t>();
    if (is_covered || tally.at("unjudged") != 0 || is_always_null(run, quantity)) {
      unanswered += tally.at("unanswered").size();
    }
  }
  result["summary"]["unjudged"] = unjudged;
  result["summary"]["unanswered"] = unanswered;
}

Json family_tallies(const SuiteRun& run) {
  Json families = Json::object();
  for (const CaseOutcome& outcome : run.outcomes) {
    const std::string name = family_of(outcome.request.id);
    Json& family = families[name] = families.contains(name) ? families.at(name) : family_to_json(name);
    count_in(family, "cases", true);
    count_in(family, "passed", outcome.status == Status::passed);
    count_in(family, "failed", outcome.failed() && !outcome.is_excused);
  }
  return families;
}

}  // namespace

Json family_to_json(const std::string& name) {
  if (name == "file") {
    return {{"tier", nullptr}, {"cause", ""}, {"remedy", ""}};
  }
  const BugFamily& family = bug_family(name);
  return {{"tier", tier_name(family.tier)}, {"cause", family.cause}, {"remedy", family.remedy}};
}

Json run_to_json(const SuiteRun& run, const std::vector<Diagnosis>& diagnoses) {
  Json result{{"verdict", nullptr},
              {"summary", Json::object()},
              {"findings", Json::array()},
              {"unexpected_passes", Json::array()},
              {"untried_known_failures", Json::array()},
              {"quantities", Json::object()},
              {"not_covered", Json::object()},
              {"notices", Json::array()},
              {"families", family_tallies(run)},
              {"cases", Json::array()}};
  for (const CaseOutcome& outcome : run.outcomes) {
    Json& summary = result["summary"];
    count_in(summary, "cases", true);
    count_in(summary, "passed", outcome.status == Status::passed);
    count_in(summary, "failed", outcome.failed() && !outcome.is_excused);
    count_in(summary, "expected_failures", outcome.is_excused);
    count_in(summary, "declined", outcome.status == Status::declined);
    count_in(summary, "empty", outcome.status == Status::empty);
    result["cases"].push_back(case_entry(outcome));
  }
  std::ranges::transform(diagnoses, std::back_inserter(result["findings"]), finding_entry);
  add_known_failures(run, result);
  add_quantities(run, result);
  for (const std::string& name : run.unknown_names) {
    try {
      quantity_named(name);
    } catch (const InputError& unknown) {
      result["notices"].push_back(fmt::format("a replied name was ignored ({})", unknown.what()));
    }
  }
  const bool passed =
      !result["quantities"].empty() && result["summary"]["failed"] == 0 && result["unexpected_passes"].empty();
  result["verdict"] = passed ? "passed" : "failed";
  return result;
}

}  // namespace certmdp
