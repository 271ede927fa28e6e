#include "certmdp/commands/falsify/falsify_result.hpp"

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp::conjecture {
namespace {

constexpr long kShownDigits = 20;
constexpr std::size_t kLargestReplay = 1'000'000;

Json value_to_json(const Ball& ball) {
  return ball.is_finite() || ball.is_infinite() ? enclosure_to_json(ball, kShownDigits) : Json();
}

Json example_to_json(const std::optional<Draft>& draft) { return draft ? case_to_json(to_case(*draft)) : Json(); }

Json witness_of(const Conjecture& conjecture, const Case& problem, long cap_bits) {
  Trial trial = run_trial(conjecture, problem, ladder_to(cap_bits));
  // The precision that decided it may leave the difference with few digits.
  if (Trial sharper = run_trial(conjecture, problem, {{2 * trial.precision.bits, Exactness::affordable}});
      sharper.reading.is_counterexample()) {
    trial = std::move(sharper);
  }
  Json witness{{"states", problem.layout->state_count()},
               {"actions", problem.layout->actions.size()},
               {"comparison", nullptr},
               {"values", Json::object()}};
  if (const std::optional<Comparison>& sides = trial.reading.claim.comparison) {
    witness["comparison"] = {{"column", character_count(conjecture.text().claim.substr(0, sides->offset)) + 1},
                             {"relation", sides->relation},
                             {"where", sides->where},
                             {"left", value_to_json(sides->left)},
                             {"right", value_to_json(sides->right)},
                             {"difference", value_to_json(sides->left - sides->right)}};
  }
  for (const auto& [name, value] : conjecture.named_values(Evaluation(problem, trial.precision))) {
    witness["values"][name] = value_to_json(value.ball);
  }
  witness["case"] = case_to_json(problem);
  return witness;
}

Json result_with(Json result, const Conjecture& conjecture, const Tally& tally, long cap_bits) {
  const Text& text = conjecture.text();
  const Json positive = tally.least_positive_slack ? Json(to_text(*tally.least_positive_slack, kSlackDigits)) : Json();
  const Json least_without_ties = tally.possible_ties > 0 ? Json() : positive;
  const char* without_witness = tally.holds > 0 ? "tested" : "undecided";
  result.update({{"claim", text.claim},
                 {"let", text.lets},
                 {"assume", text.assumptions},
                 {"max_bits", cap_bits},
                 {"verdict", tally.fails > 0 ? "refuted" : without_witness},
                 {"cases", tally.tried},
                 {"met_assumptions", tally.met_assumptions},
                 {"unmet_assumptions", tally.unmet},
                 {"holds", tally.holds},
                 {"exact_ties", tally.exact_ties},
                 {"possible_ties", tally.possible_ties},
                 {"infinite", tally.infinite},
                 {"undecided", tally.undecided},
                 {"skipped", tally.skipped},
                 {"least_slack", tally.exact_ties > 0 ? Json("0") : least_without_ties},
                 {"least_positive_slack", positive},
                 {"closest_case", example_to_json(tally.closest_case)},
                 {"undecided_case", example_to_json(tally.undecided_case)},
                 {"witness", nullptr}});
  return result;
}

}  // namespace

Json search_result(const Conjecture& conjecture, const SearchSettings& settings) {
  const SearchOutcome outcome = search(conjecture, settings);
  Json head = result_header("falsify");
  head["seed"] = settings.seed;
  head["search"] = {{"max_states", settings.most_states},
                    {"max_actions", settings.most_actions},
                    {"random_cases", outcome.random_cases},
                    {"local_cases", outcome.tally.tried - outcome.random_cases}};
  Json result = result_with(std::move(head), conjecture, outcome.tally, settings.cap_bits);
  if (outcome.tally.counterexample) {
    result["witness"] = witness_of(conjecture, to_case(*outcome.tally.counterexample), settings.cap_bits);
  }
  return result;
}

Json replay_result(const Conjecture& conjecture, LoadedCase input, long cap_bits) {
  Case& problem = input.problem;
  if (problem.layout->pair_count() * problem.layout->state_count() > kLargestReplay) {
    refuse("--replay: the model's states times its available pairs are more than the limit of {}", kLargestReplay);
  }
  if (conjecture.discount_rate()) {
    problem.discount_rate = conjecture.discount_rate();
  }
  Tally tally;
  tally.add(run_trial(conjecture, problem, ladder_to(cap_bits)).reading, nullptr);
  Json result = result_with(result_header("falsify", input), conjecture, tally, cap_bits);
  if (tally.fails > 0) {
    result["witness"] = witness_of(conjecture, problem, cap_bits);
    if (!is_rational(problem)) {
      result["notices"].push_back(
          "the claim is false on the model as given; the witness has its irrational numbers rounded, and may not "
          "refute it");
    }
  }
  return result;
}

}  // namespace certmdp::conjecture
