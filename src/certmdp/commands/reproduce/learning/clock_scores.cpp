#include "certmdp/commands/reproduce/learning/clock_scores.hpp"

#include <fmt/core.h>

#include <map>

#include "certmdp/commands/reproduce/learning/effects.hpp"
#include "certmdp/commands/reproduce/learning/expected_total.hpp"
#include "certmdp/render/plot.hpp"

namespace certmdp {

std::string method_text(Method method) { return method == Method::actor_critic ? "A2C" : "PG"; }

std::vector<ClockScore> score_clocks(const Setup& setup, const std::vector<Trainee>& learners,
                                     const ReproduceSettings& settings) {
  const Checkpoints checkpoints(settings.checkpoints);
  std::vector<Trainee> trainees;
  for (Trainee trainee : learners) {
    for (trainee.replica = 0; trainee.replica < setup.seeds; ++trainee.replica) {
      trainees.push_back(trainee);
    }
  }
  const std::vector<LearnedPolicy> learned = train_networks(setup, trainees, settings.seed, checkpoints);
  const Case problem = setup.load();
  const JumpModel model(problem, *problem.baseline);
  std::vector<double> totals(trainees.size());
  std::vector<double> at_events(trainees.size());
  std::vector<double> decisions(trainees.size());
  for_each_piece("scoring networks", trainees.size(), [&](std::size_t index) {
    const std::vector<double>& policy = learned[index].policy;
    const std::size_t steps = trainees[index].steps;
    const std::vector<double> both = checkpoints.numbers(
        fmt::format("totals {} {} seed={}", setup.key(), trainees[index].key(), settings.seed), [&] {
          const double free = expected_total(model, policy, setup.horizon);
          return std::vector{steps == 0 ? free : expected_grid_total(model, policy, setup.horizon, steps), free};
        });
    totals[index] = both.at(0);
    at_events[index] = both.at(1);
    decisions[index] = static_cast<double>(learned[index].decisions);
  });
  std::vector<ClockScore> scores;
  for (const std::size_t index : indices(learners.size())) {
    const auto over_seeds = [&](const std::vector<double>& values) {
      return sample_mean(std::span(values).subspan(index * setup.seeds, setup.seeds));
    };
    scores.push_back({learners[index], over_seeds(totals), over_seeds(at_events), over_seeds(decisions).mean});
  }
  return scores;
}

void add_clock_scores(Document& body, const Setup& setup, const std::vector<ClockScore>& scores,
                      const std::vector<std::string>& published, const std::string& figure_name) {
  body.facts({{"Model", setup.model_text()},
              {"Training", setup.training_text() + "; τ = 0, a [64, 64] network, Adam at 0.001"},
              {"Assumed",
               "Policies are trained for r = 1/T and do not see the time. On a grid the action is kept for a "
               "step, in which any number of events can happen. PG uses the episode's sampled return less a "
               "learned baseline, and A2C the one-step advantage. Cost is counted in sampled decisions, which "
               "is the same on every machine; the paper counts seconds."}});
  std::vector<Row> table;
  std::map<std::string, Series> lines;
  for (const std::size_t index : indices(scores.size())) {
    const ClockScore& score = scores[index];
    const std::size_t steps = score.trainee.steps;
    table.push_back({method_text(score.trainee.method),
                     steps == 0 ? "events" : fmt::format("Δt = {:g}", setup.horizon / static_cast<double>(steps)),
                     mean_text(score.total), mean_text(score.at_events), fmt::format("{:.2f}", score.decisions / 1e6),
                     published.at(index)});
    const std::string name = method_text(score.trainee.method) + (steps == 0 ? " at events" : " on grids");
    Series& line =
        lines.try_emplace(name, Series{name, {}, steps == 0 ? SeriesStyle::points : SeriesStyle::marked}).first->second;
    line.points.emplace_back(score.decisions, score.total.mean);
    line.errors.push_back(score.total.standard_error);
  }
  body.table({"learner", "clock", "total", "total if run at events", "million decisions", "paper"}, table);
  body.paragraph(
      "A total is the expected undiscounted reward over [0, T], evaluated deterministically in double precision; it is "
      "not an enclosure. The standard errors (±) are over seeds.");
  body.paragraph(TrainingRange(setup, 0).text());
  std::vector<Series> series;
  std::ranges::transform(lines, std::back_inserter(series), [](const auto& line) { return line.second; });
  body.figure(
      figure_name,
      "Value against the cost of training. Finer grids lie to the right, and a bar is one standard error each way.",
      line_plot({"decisions in training", true}, {"total reward"}, series));
}

}  // namespace certmdp
