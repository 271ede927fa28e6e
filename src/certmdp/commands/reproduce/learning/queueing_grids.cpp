#include <fmt/core.h>

#include <cmath>

#include "certmdp/commands/reproduce/learning/clock_scores.hpp"
#include "certmdp/commands/reproduce/learning/effects.hpp"
#include "certmdp/commands/reproduce/learning/time_grids.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/refinement.hpp"

namespace certmdp {

TimeGridStudy queueing_grids(bool full) {
  return {{"queueing.toml",
           {full ? "cap=50" : "cap=10", "lambda_1=1.5", "lambda_2=1.5", "lambda_3=1.5"},
           50,
           full ? 2000U : 500U,
           full ? 100U : 8U,
           full ? 5U : 3U},
          {500, 5000}};
}

PartResult run_queueing_grids(const TimeGridStudy& study, const ReproduceSettings& settings) {
  const std::vector<ClockScore> scores = score_clocks(study.setup,
                                                      {{.method = Method::policy_gradient},
                                                       {.method = Method::actor_critic},
                                                       {.method = Method::actor_critic, .steps = study.steps.front()},
                                                       {.method = Method::actor_critic, .steps = study.steps.back()}},
                                                      settings);
  const SampleMean& gradient = scores[0].total;
  const SampleMean& coarse = scores[2].total;
  const SampleMean& fine = scores[3].total;
  const Case problem = study.setup.load();
  const Ball rule = enclose_scalar(problem, "horizon_value", 8);

  // Networks that are still far from cμ say little about the paper's, so a reduced run rules nothing out.
  const auto judge = [&](const SampleMean& better, const SampleMean& worse, double published) {
    const Agreement agreement = judge_effect(better, worse, published);
    return agreement == Agreement::differs && !settings.full ? Agreement::not_determined : agreement;
  };
  // The published effects are taken relative to the cost, which a smaller cap changes.
  const Agreement refining = judge(coarse, fine, 0.21 * std::abs(coarse.mean));
  const Agreement beats_rule =
      judge(gradient, {rule.approximate(), 0, gradient.size}, 0.021 * std::abs(rule.approximate()));
  const std::string refined = fmt::format("{:+.1f} %", 100 * (fine.mean / coarse.mean - 1));
  const std::string against_rule = fmt::format("{:+.1f} %", 100 * (gradient.mean / rule.approximate() - 1));

  PartResult result;
  result.summary = fmt::format(
      "The loss from a finer grid {} (A2C's cost changes by {}; paper: +21 %), and event-driven PG's lead over the cμ "
      "rule {} (its cost differs by {}; paper: −2.1 %), from {}, on {}.",
      appearance(refining), refined, appearance(beats_rule), against_rule, study.setup.training_text(),
      study.setup.model_text());
  result.comparisons = {{"A2C costs more on the finer grid", "+21 %", refined, refining},
                        {"Event-driven PG costs less than the cμ rule", "−2.1 %", against_rule, beats_rule}};
  add_clock_scores(result.body, study.setup, scores, {"−1139", "−1251", "−1105", "−1337"}, "time-grid-queueing");
  result.body.paragraph(
      fmt::format("On this model the cμ rule's total is enclosed as {}. The "
                  "paper's totals are for a cap of 50, and a smaller cap lowers every cost.",
                  to_text(rule, 7)));
  if (!settings.full) {
    result.body.paragraph(
        "This training is far shorter than the paper's and has not converged, so it can show an effect but is not "
        "taken to rule one out.");
  }
  return result;
}

}  // namespace certmdp
