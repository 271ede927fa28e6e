#include "certmdp/commands/conform/diagnosis/diagnosis.hpp"

#include <algorithm>
#include <map>

#include "certmdp/commands/conform/cases/suite.hpp"
#include "certmdp/commands/conform/diagnosis/smallest_failure.hpp"

namespace certmdp {
namespace {

using Failures = std::vector<const CaseOutcome*>;

/// Puts the family with the most failures first. A bug that shows in plain cases needs no more exotic cause.
Diagnosis diagnosis_of(const Quantity* quantity, Failures failures) {
  std::map<std::string, std::size_t> counts;
  for (const CaseOutcome* outcome : failures) {
    ++counts[family_of(outcome->request.id)];
  }
  const auto rank = [&](const CaseOutcome* outcome) {
    const std::string family = family_of(outcome->request.id);
    return std::pair(family == "plain" && counts[family] > 2, counts[family]);
  };
  const std::string first = family_of((*std::ranges::max_element(failures, {}, rank))->request.id);
  std::stable_partition(failures.begin(), failures.end(),
                        [&](const auto* outcome) { return family_of(outcome->request.id) == first; });
  const CaseOutcome& example = *failures.front();
  return {quantity, std::move(failures), {}, {}, example};
}

void add_faults(const SuiteRun& run, std::vector<Diagnosis>& found) {
  std::map<Status, Failures> by_status;
  for (const CaseOutcome& outcome : run.outcomes) {
    if (outcome.has_fault() && !run.excuses(outcome, nullptr)) {
      by_status[outcome.status].push_back(&outcome);
    }
  }
  for (auto& [status, failures] : by_status) {
    found.push_back(diagnosis_of(nullptr, std::move(failures)));
  }
}

void add_wrong_quantities(const SuiteRun& run, std::vector<Diagnosis>& found) {
  for (const Quantity& quantity : quantities()) {
    Failures failures;
    for (const CaseOutcome& outcome : run.outcomes) {
      if (outcome.wrong_grade(quantity) != nullptr && !run.excuses(outcome, &quantity)) {
        failures.push_back(&outcome);
      }
    }
    if (failures.empty()) {
      continue;
    }
    const auto source = std::ranges::find_if(found, [&](const Diagnosis& each) {
      return each.quantity != nullptr && follows_from(quantity, *each.quantity);
    });
    if (source == found.end()) {
      found.push_back(diagnosis_of(&quantity, std::move(failures)));
    } else {
      source->consequences.emplace_back(quantity.name);
    }
  }
}

bool shows_same_bug(const Diagnosis& diagnosis, const CaseOutcome& outcome, const Accuracy& accuracy) {
  const CaseOutcome& original = *diagnosis.failures.front();
  if (diagnosis.quantity == nullptr) {
    const auto gist = [](const std::string& message) { return message.substr(0, message.find(':')); };
    return outcome.status == original.status && gist(outcome.message) == gist(original.message);
  }
  const Grade& before = *original.wrong_grade(*diagnosis.quantity);
  const Grade* wrong = outcome.wrong_grade(*diagnosis.quantity);
  // A small case that fails only just would be a poor example.
  if (wrong == nullptr || wrong->kind != before.kind || wrong->error < std::min(before.error, 10.0)) {
    return false;
  }
  const Mistake* mistake = diagnosis.explanation ? diagnosis.explanation->mistake : nullptr;
  return mistake == nullptr || wrong->kind != Grade::Kind::inaccurate ||
         reproduces(*mistake, outcome, *wrong, accuracy);
}

}  // namespace

std::vector<Diagnosis> diagnose(const SuiteRun& run, Implementation& implementation, const Accuracy& accuracy) {
  constexpr std::size_t kMostShrunk = 2;
  std::vector<Diagnosis> found;
  add_faults(run, found);
  add_wrong_quantities(run, found);
  const bool gave_up = run.outcomes.back().status == Status::not_run;
  std::size_t shrunk = 0;
  for (Diagnosis& diagnosis : found) {
    if (diagnosis.quantity != nullptr) {
      diagnosis.explanation = explain(*diagnosis.quantity, diagnosis.failures, accuracy);
    }
    const Status status = diagnosis.example.status;
    const bool depends_on_case = diagnosis.quantity != nullptr || status == Status::error || status == Status::crashed;
    if (depends_on_case && implementation.takes_new_cases() && !gave_up && shrunk++ < kMostShrunk) {
      diagnosis.example =
          smallest_failure(diagnosis.example, implementation, accuracy,
                           [&](const CaseOutcome& outcome) { return shows_same_bug(diagnosis, outcome, accuracy); });
    }
  }
  return found;
}

}  // namespace certmdp
