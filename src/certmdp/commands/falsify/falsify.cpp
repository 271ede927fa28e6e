#include "certmdp/commands/falsify/falsify.hpp"

#include <utility>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp::conjecture {
namespace {

constexpr long kReportedDigits = 20;
constexpr std::size_t kLargestReplay = 1'000'000;

std::optional<SavedInterval> saved_if_known(const Ball& ball) {
  return ball.is_finite() || ball.is_infinite() ? std::optional(SavedInterval(ball, kReportedDigits)) : std::nullopt;
}

EmbeddedFile case_file_of(const Case& problem) { return {certmdp::to_text(case_to_json(problem))}; }

std::optional<EmbeddedFile> example_file(const std::optional<Draft>& draft) {
  return draft ? std::optional(case_file_of(to_case(*draft))) : std::nullopt;
}

FalsifyWitness witness_of(const Conjecture& conjecture, const Case& problem, long cap_bits) {
  Trial trial = run_trial(conjecture, problem, ladder_to(cap_bits));
  // The precision that decided it may leave the difference with few digits.
  if (Trial sharper = run_trial(conjecture, problem, {{2 * trial.precision.bits, Exactness::affordable}});
      sharper.reading.is_counterexample()) {
    trial = std::move(sharper);
  }
  FalsifyWitness witness;
  witness.states = problem.layout->state_count();
  witness.actions = problem.layout->actions.size();
  if (const std::optional<Comparison>& sides = trial.reading.claim.comparison) {
    witness.comparison =
        FalsifyWitness::Sides{.column = character_count(conjecture.text().claim.substr(0, sides->offset)) + 1,
                              .relation = sides->relation,
                              .where = sides->where,
                              .left = saved_if_known(sides->left),
                              .right = saved_if_known(sides->right),
                              .difference = saved_if_known(sides->left - sides->right)};
  }
  for (const auto& [name, value] : conjecture.named_values(Evaluation(problem, trial.precision))) {
    witness.values.push_back({name, saved_if_known(value.ball)});
  }
  witness.case_file = case_file_of(problem);
  return witness;
}

/// All but the head, the search and the witness.
FalsifyResult tallied(const Conjecture& conjecture, const Tally& tally, long cap_bits) {
  FalsifyResult result;
  result.claim = conjecture.text().claim;
  result.lets = conjecture.text().lets;
  result.assumptions = conjecture.text().assumptions;
  result.max_bits = cap_bits;
  result.cases = tally.tried;
  result.met_assumptions = tally.met_assumptions;
  result.unmet_assumptions = tally.unmet;
  result.holds = tally.holds;
  result.exact_ties = tally.exact_ties;
  result.possible_ties = tally.possible_ties;
  result.infinite = tally.infinite;
  result.vacuous = tally.vacuous;
  result.undecided = tally.undecided;
  for (const auto& [reason, count] : tally.skipped) {
    result.skipped.push_back({reason, count});
  }
  if (tally.least_positive_slack) {
    result.least_positive_slack = to_text(*tally.least_positive_slack, kSlackDigits);
  }
  result.closest_case = example_file(tally.closest_case);
  result.undecided_case = example_file(tally.undecided_case);
  return result;
}

}  // namespace

FalsifyResult search_result(const Conjecture& conjecture, const SearchSettings& settings) {
  const SearchOutcome outcome = search(conjecture, settings);
  FalsifyResult result = tallied(conjecture, outcome.tally, settings.cap_bits);
  static_cast<ResultHead&>(result.head) = result_head("falsify");
  result.search = FalsifyResult::Search{.seed = settings.seed,
                                        .max_states = settings.most_states,
                                        .max_actions = settings.most_actions,
                                        .random_cases = outcome.random_cases,
                                        .local_cases = outcome.tally.tried - outcome.random_cases};
  if (outcome.tally.fails > 0) {
    result.witness = witness_of(conjecture, to_case(outcome.tally.counterexample.value()), settings.cap_bits);
  }
  return result;
}

FalsifyResult replay_result(const Conjecture& conjecture, LoadedCase input, long cap_bits) {
  Case& problem = input.problem;
  if (problem.layout->pair_count() * problem.layout->state_count() > kLargestReplay) {
    refuse("--replay: the model's states times its available pairs are more than the limit of {}", kLargestReplay);
  }
  if (conjecture.discount_rate()) {
    problem.discount_rate = conjecture.discount_rate();
  }
  Tally tally;
  tally.add(run_trial(conjecture, problem, ladder_to(cap_bits)).reading, nullptr);
  FalsifyResult result = tallied(conjecture, tally, cap_bits);
  result.head = model_head("falsify", input);
  if (result.head.is_shifted()) {
    result.head.notices.push_back(
        fmt::format("the claim is judged on the shifted rewards: the case's reward_shift adds {} to each, and a "
                    "discounted value includes the shift over r",
                    excerpt(result.head.model.reward_shift.value())));
  }
  if (tally.fails > 0) {
    result.witness = witness_of(conjecture, problem, cap_bits);
    if (!is_rational(problem)) {
      result.head.notices.emplace_back(
          "the claim is false on the model as given; the witness has its irrational numbers rounded, and may not "
          "refute it");
    }
  }
  return result;
}

}  // namespace certmdp::conjecture
