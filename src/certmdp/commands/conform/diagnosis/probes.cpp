#include "certmdp/commands/conform/diagnosis/probes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/conform/cases/base_models.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

struct Doubling {
  const char* what;
  void (*apply)(Draft&);
};

constexpr std::array<Doubling, 4> kDoublings{
    {{"τ", [](Draft& draft) { draft.tau *= 2; }},
     {"r", [](Draft& draft) { draft.discount_rate *= 2; }},
     {"the rates", [](Draft& draft) { edit_choices(draft, [](Draft::Choice& c) { scale_rates(c, 2); }); }},
     {"the rewards",
      [](Draft& draft) { edit_choices(draft, [](Draft::Choice& c) { c.reward *= 2, c.perturbed_reward *= 2; }); }}}};

Grade::Kind grade_in(const CaseOutcome& outcome, const Quantity& quantity) {
  const auto found = std::ranges::find(outcome.grades, &quantity, &Grade::quantity);
  return found == outcome.grades.end() ? Grade::Kind::omitted : found->kind;
}

}  // namespace

Repeatability probe_repeatability(const Quantity& quantity, const Trials& trials, Implementation& implementation,
                                  const Accuracy& accuracy) {
  const auto passes = [&](const CaseOutcome* failure) {
    return grade_in(judge_answer(failure->request, implementation.ask(failure->request), accuracy), quantity) ==
           Grade::Kind::right;
  };
  const std::array chosen{trials.failures.front(), trials.failures.back()};
  if (std::ranges::any_of(chosen, passes)) {
    return Repeatability::varies;
  }
  const auto passes_at_first = [&](const CaseOutcome* failure) {
    implementation.restart();
    return passes(failure);
  };
  return std::ranges::all_of(chosen, passes_at_first) ? Repeatability::depends_on_history : Repeatability::same;
}

std::optional<std::string> probe_scaling(const SampledAnswer& sample, Implementation& implementation,
                                         const Accuracy& accuracy) {
  std::vector<std::string> effects;
  for (const Doubling& doubling : kDoublings) {
    Request request = sample.outcome->request;
    doubling.apply(request.draft);
    if (request.draft == sample.outcome->request.draft || sendable(request.draft) != request.draft) {
      continue;
    }
    const Answer answer = implementation.ask(request);
    if (!answer.reply) {
      break;
    }
    const CaseOutcome outcome = judge_answer(request, answer, accuracy);
    if (const Grade::Kind kind = grade_in(outcome, *sample.quantity); kind == Grade::Kind::right) {
      effects.push_back(fmt::format("doubling {} makes the case pass", doubling.what));
    } else if (kind == Grade::Kind::inaccurate) {
      const double factor = SampledAnswer(outcome, *sample.quantity, accuracy).error() / sample.error();
      effects.push_back(fmt::format("doubling {} multiplies it by {:.3g}", doubling.what, factor));
    }
  }
  if (effects.empty()) {
    return std::nullopt;
  }
  return fmt::format("In {} the error is {:.3g}: {}.", sample.outcome->request.id, sample.error(),
                     joined(effects, "; "));
}

}  // namespace certmdp
