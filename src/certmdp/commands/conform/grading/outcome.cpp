#include "certmdp/commands/conform/grading/outcome.hpp"

#include <algorithm>
#include <set>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/parallel.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

std::vector<Answer> ask_all(const std::vector<Request>& requests, Implementation& implementation, const SuiteRun& run) {
  constexpr std::size_t kPatienceOnceItWorks = 12;
  std::vector<Answer> answers;
  std::size_t patience = 3;
  std::size_t silent = 0;
  for (const Request& request : requests) {
    show_progress("case", answers.size() + 1, requests.size());
    if (silent >= patience && implementation.takes_new_cases()) {
      answers.push_back({{}, Status::not_run, fmt::format("{} cases in a row had no reply", silent), {}});
      continue;
    }
    const Answer& answer = answers.emplace_back(implementation.ask(request));
    if (answer.reply) {
      silent = 0;
      patience = kPatienceOnceItWorks;
    } else if (std::ranges::none_of(run.known, [&](const auto& known) { return known.excuses(request.id, nullptr); })) {
      ++silent;
    }
  }
  return answers;
}

/// Takes out of the replies what is not to be graded, and notes it in `run`.
void set_aside_names(std::vector<Answer>& answers, SuiteRun& run) {
  constexpr std::size_t kMostUnknownNames = 10;
  std::map<std::string, bool> has_value;
  for (const Answer& answer : answers) {
    if (answer.reply) {
      for (const auto& [name, replied] : answer.reply->quantities) {
        has_value[name] = has_value[name] || replied.kind != Replied::Kind::null;
      }
    }
  }
  for (const auto& [name, is_given] : has_value) {
    if (std::ranges::find(quantities(), name, &Quantity::name) == quantities().end()) {
      if (run.unknown_names.size() < kMostUnknownNames) {
        run.unknown_names.push_back(name);
      }
    } else if (!is_given) {
      run.always_null.push_back(name);
    }
  }
  for (Answer& answer : answers) {
    for (const std::string& name : answer.reply ? run.always_null : std::vector<std::string>()) {
      answer.reply->quantities.erase(name);
    }
  }
}

}  // namespace

const Grade* CaseOutcome::wrong_grade(const Quantity& quantity) const {
  const auto found = std::ranges::find(grades, &quantity, &Grade::quantity);
  return found != grades.end() && found->is_wrong() ? &*found : nullptr;
}

CaseOutcome judge_answer(const Request& request, const Answer& answer, const Accuracy& accuracy) {
  CaseOutcome outcome{request, Status::empty, {}, answer.errors, {}, false};
  if (answer.reply && answer.reply->error) {
    outcome.status = unmet_need(request.problem(), needs::kPositiveRewards) ? Status::declined : Status::error;
    outcome.message = *answer.reply->error;
  } else if (answer.reply) {
    outcome.grades = grade_reply(Expectation(request.problem(), accuracy), *answer.reply);
    if (const auto wrong = std::ranges::find_if(outcome.grades, &Grade::is_wrong); wrong != outcome.grades.end()) {
      outcome.status = wrong->kind == Grade::Kind::wrong_shape ? Status::wrong_shape : Status::wrong;
      outcome.message = wrong->message;
    } else if (std::ranges::any_of(outcome.grades, &Grade::is_compared)) {
      outcome.status = Status::passed;
    }
  }
  if (answer.fault) {
    outcome.status = *answer.fault;
    outcome.message = answer.message;
  }
  return outcome;
}

bool SuiteRun::excuses(const CaseOutcome& outcome, const Quantity* wrong) const {
  return outcome.status != Status::not_run &&
         std::ranges::any_of(known, [&](const KnownFailure& each) { return each.excuses(outcome.request.id, wrong); });
}

SuiteRun run_suite(const std::vector<Request>& requests, Implementation& implementation, const Accuracy& accuracy,
                   std::vector<KnownFailure> known) {
  SuiteRun run{{}, std::move(known), {}, {}};
  std::vector<Answer> answers = ask_all(requests, implementation, run);
  set_aside_names(answers, run);
  run.outcomes.resize(requests.size(), {requests.front(), Status::not_run, {}, {}, {}, false});
  for_each_in_parallel(requests.size(), [&](std::size_t index) {
    CaseOutcome& outcome = run.outcomes[index] = judge_answer(requests[index], answers[index], accuracy);
    outcome.is_excused = outcome.failed() && (!outcome.has_fault() || run.excuses(outcome, nullptr)) &&
                         std::ranges::all_of(outcome.grades, [&](const Grade& grade) {
                           return !grade.is_wrong() || run.excuses(outcome, grade.quantity);
                         });
  });
  return run;
}

}  // namespace certmdp
