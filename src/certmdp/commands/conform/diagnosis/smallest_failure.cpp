#include "certmdp/commands/conform/diagnosis/smallest_failure.hpp"

#include <algorithm>

#include "certmdp/generate/shrink.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

/// One bit for each kind of edge that the case has.
unsigned edges_of(const Request& request) {
  const Case problem = request.problem();
  const Evaluation evaluation(problem, Precision{});
  const auto states = indices(request.draft.state_count());
  const bool hides_state = std::any_of(states.begin(), states.end(), [&](std::size_t state) {
    return !evaluation.dynamics().visits(state) || !evaluation.perturbed_dynamics().visits(state);
  });
  unsigned edges = 0;
  for (const bool has_edge : {request.draft.tau == 0, unmet_need(problem, needs::kPositiveRewards).has_value(),
                              hides_state, std::ranges::any_of(evaluation.entropy_rate(), &Ball::is_infinite)}) {
    edges = 2 * edges + static_cast<unsigned>(has_edge);
  }
  return edges;
}

}  // namespace

CaseOutcome smallest_failure(const CaseOutcome& failure, Implementation& implementation, const Accuracy& accuracy,
                             const std::function<bool(const CaseOutcome&)>& fails_alike) {
  constexpr long kQuestions = 300;
  constexpr long kCostOfRestart = 25;
  const unsigned edges = edges_of(failure.request);
  CaseOutcome smallest = failure;
  long spent = 0;
  shrink_draft(failure.request.draft, [&](const Draft& candidate) {
    if (spent >= kQuestions) {
      return false;
    }
    Request request = failure.request;
    request.draft = sendable(candidate);
    if ((edges_of(request) & ~edges) != 0) {
      return false;
    }
    show_progress("shrinking", static_cast<std::size_t>(++spent));
    const Answer answer = implementation.ask(request);
    if (!answer.reply) {
      spent += answer.fault == Status::timeout ? kQuestions : kCostOfRestart;
    }
    CaseOutcome outcome = judge_answer(request, answer, accuracy);
    const bool fails = fails_alike(outcome);
    if (fails) {
      smallest = std::move(outcome);
    }
    return fails;
  });
  return smallest;
}

}  // namespace certmdp
