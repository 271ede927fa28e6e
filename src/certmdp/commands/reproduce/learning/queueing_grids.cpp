#include <fmt/core.h>

#include <cmath>

#include "certmdp/commands/reproduce/learning/clock_scores.hpp"
#include "certmdp/commands/reproduce/learning/effects.hpp"
#include "certmdp/commands/reproduce/learning/time_grids.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp {

TimeGridStudy queueing_grids(bool full) {
  return {{"queueing.toml",
           {parameter_at("cap", full ? 50 : 10), parameter_at("lambda_1", {3, 2}), parameter_at("lambda_2", {3, 2}),
            parameter_at("lambda_3", {3, 2})},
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

  const TrainingRange range(study.setup, 0);
  const auto doubt = [&](const SampleMean& learner) {
    return joined_doubts({range.doubt(learner.mean), "the paper does not say how two servers share a job",
                          settings.full ? "" : "the queues are capped at 10, not 50"});
  };
  const std::string refined = fmt::format("{:+.1f} %", 100 * (fine.mean / coarse.mean - 1));
  const std::string against_rule = fmt::format("{:+.1f} %", 100 * (gradient.mean / rule.approximate() - 1));

  PartResult result;
  // The published effects are taken relative to the cost, which a smaller cap changes.
  const Comparison refining =
      compared({{"Table 10"}, "A2C's cost on the finer grid, against the coarser", "+21 %"}, refined,
               match_effect(coarse, fine, 0.21 * std::abs(coarse.mean)), doubt(coarse));
  const Comparison beats_rule =
      compared({{"Table 10"}, "Event-driven PG's cost, against the cμ rule", "−2.1 %"}, against_rule,
               match_effect(gradient, {rule.approximate(), 0, gradient.size}, 0.021 * std::abs(rule.approximate())),
               doubt(gradient));
  const std::string unconverged = range.doubt(gradient.mean);
  result.summary = fmt::format(
      "The loss from a finer grid {}: A2C's cost changes by {}, and in the paper by +21 %. Event-driven PG's lead over "
      "the cμ "
      "rule {}: its cost is {} against it, and in the paper −2.1 %. For PG, {}. That is from {}, on {}.",
      agreement_phrase(refining.agreement), refined, agreement_phrase(beats_rule.agreement), against_rule,
      unconverged.empty() ? "the learner has converged" : unconverged, study.setup.training_text(),
      study.setup.model_text());
  result.comparisons = {refining, beats_rule};
  add_clock_scores(result.body, study.setup, scores, {"−1139", "−1251", "−1105", "−1337"}, "time-grid-queueing");
  result.body.paragraph(
      fmt::format("On this model the cμ rule's total is enclosed as {}. The "
                  "paper's totals are for a cap of 50, and a smaller cap lowers every cost.",
                  to_text(rule, 7)));
  return result;
}

}  // namespace certmdp
