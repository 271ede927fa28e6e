#include "certmdp/commands/conform/diagnosis/diagnosis.hpp"

#include <algorithm>
#include <map>

#include "certmdp/commands/conform/cases/suite.hpp"
#include "certmdp/commands/conform/diagnosis/error_shape.hpp"
#include "certmdp/commands/conform/diagnosis/hints.hpp"
#include "certmdp/commands/conform/diagnosis/patterns.hpp"
#include "certmdp/commands/conform/diagnosis/probes.hpp"
#include "certmdp/commands/conform/diagnosis/smallest_failure.hpp"

namespace certmdp {
namespace {

using Failures = std::vector<const CaseOutcome*>;

/// The cases in which the quantity is right; without one, those that had a proper reply.
std::vector<const CaseOutcome*> passes_of(const Quantity* quantity, const SuiteRun& run) {
  const auto is_right = [&](const Grade& grade) {
    return grade.quantity == quantity && grade.kind == Grade::Kind::right;
  };
  std::vector<const CaseOutcome*> passes;
  for (const CaseOutcome& outcome : run.outcomes) {
    if (quantity == nullptr ? !outcome.has_fault() && outcome.status != Status::declined
                            : std::ranges::any_of(outcome.grades, is_right)) {
      passes.push_back(&outcome);
    }
  }
  return passes;
}

/// Puts the family with the most failures first. A bug that shows in plain cases needs no more exotic cause.
Diagnosis diagnosis_of(const Quantity* quantity, Failures failures, const SuiteRun& run) {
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
  return {quantity, {std::move(failures), passes_of(quantity, run)}, {}, {}, {}, {}, example};
}

void add_faults(const SuiteRun& run, std::vector<Diagnosis>& found) {
  std::map<Status, Failures> by_status;
  for (const CaseOutcome& outcome : run.outcomes) {
    if (outcome.has_fault() && !run.excuses(outcome, nullptr)) {
      by_status[outcome.status].push_back(&outcome);
    }
  }
  for (auto& [status, failures] : by_status) {
    found.push_back(diagnosis_of(nullptr, std::move(failures), run));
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
      found.push_back(diagnosis_of(&quantity, std::move(failures), run));
    } else {
      source->consequences.emplace_back(quantity.name);
    }
  }
}

bool shows_same_bug(const Diagnosis& diagnosis, const CaseOutcome& outcome, const Accuracy& accuracy) {
  const CaseOutcome& original = *diagnosis.trials.failures.front();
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
  const bool has_test = diagnosis.explanation && diagnosis.explanation->fits && wrong->kind == Grade::Kind::inaccurate;
  return !has_test || diagnosis.explanation->fits(SampledAnswer(outcome, *diagnosis.quantity, accuracy));
}

/// Finds out what it can about one fault.
class Investigation {
 public:
  /// Without an implementation, it asks no further question.
  Investigation(Diagnosis& diagnosis, const SuiteRun& run, Implementation* implementation, const Accuracy& accuracy)
      : diagnosis_(diagnosis),
        trials_(diagnosis.trials),
        run_(run),
        implementation_(implementation),
        accuracy_(accuracy) {}

  void carry_out() {
    if (diagnosis_.quantity != nullptr) {
      look_at_numbers(*diagnosis_.quantity);
    } else {
      observe(failure_pattern(trials_));
    }
    if (implementation_ != nullptr && is_repeatable_) {
      diagnosis_.example =
          smallest_failure(diagnosis_.example, *implementation_, accuracy_,
                           [&](const CaseOutcome& outcome) { return shows_same_bug(diagnosis_, outcome, accuracy_); });
    }
  }

 private:
  void observe(const std::optional<std::string>& sentence) {
    if (sentence && !sentence->empty()) {
      diagnosis_.observations.push_back(*sentence);
    }
  }

  void look_at_numbers(const Quantity& quantity) {
    const SampledAnswers samples(trials_, quantity, accuracy_);
    // A mistake that explains a few wrong numbers is not the cause of many entries that are no numbers.
    const bool is_mostly_finite =
        2 * std::ranges::count_if(trials_.failures,
                                  [&](const CaseOutcome* outcome) {
                                    return outcome->wrong_grade(quantity)->kind == Grade::Kind::inaccurate;
                                  }) >=
        std::ssize(trials_.failures);
    if (is_mostly_finite || samples.wrong.size() >= 4) {
      diagnosis_.explanation = explain(samples, accuracy_);
    }
    if (!diagnosis_.explanation) {
      look_for_history(quantity);
    }
    if (diagnosis_.explanation) {
      observe(diagnosis_.explanation->evidence);
      return;
    }
    observe(failure_pattern(trials_));
    std::ranges::move(error_sentences(quantity, trials_, samples), std::back_inserter(diagnosis_.observations));
    if (is_repeatable_) {
      diagnosis_.hint = hinted_family(quantity, trials_);
    }
    if (implementation_ != nullptr && is_repeatable_ && !samples.wrong.empty()) {
      observe(probe_scaling(samples.wrong.front(), *implementation_, accuracy_));
    }
  }

  void look_for_history(const Quantity& quantity) {
    const auto blame_state = [&](const char* evidence) {
      diagnosis_.explanation = {"stale-state", "something is kept from an earlier case, as by a stale cache", evidence};
      is_repeatable_ = false;
    };
    if (fails_once_a_size_returns(trials_, run_)) {
      blame_state("The first case of each size passes, and nearly all later ones of that size fail.");
      return;
    }
    // Nothing can be stale in the first case.
    if (implementation_ == nullptr || run_.outcomes.front().wrong_grade(quantity) != nullptr) {
      return;
    }
    const Repeatability found = probe_repeatability(quantity, trials_, *implementation_, accuracy_);
    if (found == Repeatability::depends_on_history) {
      blame_state("Failing cases pass when a freshly started program gets them first.");
    } else if (found == Repeatability::varies) {
      observe("A failing case passed when it was sent again, so the answers depend on chance or on earlier cases.");
      is_repeatable_ = false;
    }
  }

  Diagnosis& diagnosis_;
  const Trials& trials_;
  const SuiteRun& run_;
  Implementation* implementation_;
  const Accuracy& accuracy_;
  bool is_repeatable_ = true;
};

}  // namespace

std::vector<Diagnosis> diagnose(const SuiteRun& run, Implementation& implementation, const Accuracy& accuracy) {
  constexpr std::size_t kMostProbed = 2;
  std::vector<Diagnosis> found;
  add_faults(run, found);
  add_wrong_quantities(run, found);
  const bool can_ask = implementation.takes_new_cases() && run.outcomes.back().status != Status::not_run;
  std::size_t probed = 0;
  for (Diagnosis& diagnosis : found) {
    const Status status = diagnosis.example.status;
    if (diagnosis.quantity != nullptr || status == Status::error || status == Status::crashed) {
      Investigation(diagnosis, run, can_ask && probed++ < kMostProbed ? &implementation : nullptr, accuracy)
          .carry_out();
    }
  }
  return found;
}

}  // namespace certmdp
