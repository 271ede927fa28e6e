#include <fmt/core.h>

#include <cmath>
#include <map>

#include "certmdp/commands/reproduce/bundled_models.hpp"
#include "certmdp/commands/reproduce/learning/clock_scores.hpp"
#include "certmdp/commands/reproduce/learning/effects.hpp"
#include "certmdp/commands/reproduce/learning/time_grids.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// Appendix F's totals by the number of steps, with 0 for events.
const std::map<std::size_t, double>& published_totals(Method method) {
  static const std::map<std::size_t, double> gradient{{0, 64.88},   {50, 24.04},  {100, 47.48},
                                                      {200, 66.41}, {500, 62.30}, {1000, 52.54}};
  static const std::map<std::size_t, double> critic{{0, 57.04},   {50, 22.47},   {100, 44.86}, {200, 60.53},
                                                    {500, 54.62}, {1000, 50.42}, {2000, 46.51}};
  return method == Method::actor_critic ? critic : gradient;
}

constexpr const char* kInferredModel = "the model is our inference, since the stated one cannot earn the paper's J*";

/// No policy of Appendix D's model earns more over its T = 10.
Ball stated_model_ceiling() {
  const Case problem = bundled_model("market_making_nine.toml").problem;
  Balls rewards;
  for (const NumberId reward : problem.baseline->rewards) {
    rewards.push_back(problem.numbers->enclose(reward, Precision{}));
  }
  return 10 * maximum(rewards);
}

/// `scores` has the event clock and then the grids. Returns a clause for the summary.
std::string compare_clocks(PartResult& result, std::span<const ClockScore> scores, const TrainingRange& range) {
  const ClockScore& events = scores.front();
  const std::span<const ClockScore> grids = scores.subspan(1);
  const ClockScore& peak =
      *std::ranges::max_element(grids, {}, [](const ClockScore& score) { return score.total.mean; });
  const std::string method = method_text(events.trainee.method);
  const std::map<std::size_t, double>& paper = published_totals(events.trainee.method);
  const std::string doubt = joined_doubts({kInferredModel, range.doubt(events.total.mean)});
  const std::vector<std::string> sources =
      events.trainee.method == Method::actor_critic
          ? std::vector<std::string>{"Table 8", "Table 9", "Figure 26", "Figure 27"}
          : std::vector<std::string>{"Table 8"};
  const auto compare_with_peak = [&](const std::string& clock, const ClockScore& other, std::size_t paper_steps) {
    const double published = paper.at(200) - paper.at(paper_steps);
    const double loss = std::round(100 * (peak.total.mean - other.total.mean)) / 100 + 0.0;
    const Match size = match_effect(peak.total, other.total, published);
    result.comparisons.push_back(compared({sources, fmt::format("{}: the loss {} against the best grid", method, clock),
                                           fmt::format("{:.2f}; the best is n = 200", published)},
                                          fmt::format("{:.2f}; the best is n = {}", loss, peak.trainee.steps),
                                          size == Match::agrees && peak.trainee.steps != 200 ? Match::open : size,
                                          doubt));
    return fmt::format("{:.2f} {} (paper: {:.1f})", loss, clock, published);
  };
  const auto on_grid = [&](const ClockScore& grid) { return fmt::format("at n = {}", grid.trainee.steps); };
  // The finest grid that both tables have.
  const auto fine = std::ranges::find(grids, 1000, [](const ClockScore& grid) { return grid.trainee.steps; });
  const ClockScore& finest = fine != grids.end() ? *fine : grids.back();
  const std::vector losses{compare_with_peak(on_grid(grids.front()), grids.front(), 50),
                           compare_with_peak(on_grid(finest), finest, 1000), compare_with_peak("at events", events, 0)};
  return fmt::format("{} loses {}", method, listed(losses));
}

void add_inferred_model(PartResult& result) {
  const Ball optimum = inferred_optimum();
  result.comparisons.push_back(
      compared({{"Table 8"}, "J*", "68.13"},
               fmt::format("{} on a model that was fitted to it; the stated model earns at most {}",
                           to_text(optimum, 6), bound_text(stated_model_ceiling(), 3, true)),
               Match::open, kInferredModel));
  result.body.paragraph(fmt::format(
      "Appendix F refers to the model of Appendix D, which cannot earn its J*. A model that can was found by trying "
      "settings, so it is an inference: orders arrive at rate 140 on each side and fill with probability exp(−1.5 δ), "
      "T = 1, |q| ≤ 10, and there is no penalty. With continuous quotes its optimum is log[(exp(A) 1)(0)]/1.5, where A "
      "has 140/e on both off-diagonals; that is enclosed as {}. The networks choose among 9 quotes a side, from 1/3 to "
      "3.",
      to_text(optimum, 12)));
  result.body.paragraph(fmt::format(
      "A simulator that lets at most one order arrive on each side in a step sees only n of the 140. That alone would "
      "cut "
      "J* to about {} at n = 50 and {} at n = 100, close to the paper's 24.04 and 47.48. This too is an inference. The "
      "grids here lose no orders.",
      to_text(optimum * 50 / 140, 3), to_text(optimum * 100 / 140, 3)));
}

}  // namespace

Ball inferred_optimum() {
  constexpr int kTerms = 500;
  constexpr std::size_t kFlat = 11;  // The inventories −10 to 10 lie between two zeros.
  const Ball rate = 140 / exp(Ball(1, Precision{}));
  Balls term(2 * kFlat + 1, Ball(1));
  term.front() = term.back() = 0;
  Ball total;
  Ball largest = 1;
  for (int power = 1; power <= kTerms; ++power) {
    total += term[kFlat];
    Balls next(term.size());
    for (const std::size_t place : indices(1, term.size() - 1)) {
      next[place] = rate * (term[place - 1] + term[place + 1]) / power;
    }
    term = std::move(next);
    largest = largest * 2 * rate / power;
  }
  // From here each bound on a term is under half of the one before.
  return log(total.widened(2 * largest)) * 2 / 3;
}

TimeGridStudy market_making_grids(bool full) {
  if (full) {
    return {{"market_making_exponential.toml", {}, 1, 4000, 200, 5}, {50, 100, 200, 500, 1000, 2000}};
  }
  return {{"market_making_exponential.toml", {}, 1, 600, 16, 4}, {50, 100, 200, 500, 1000}};
}

PartResult run_market_making_grids(const TimeGridStudy& study, const ReproduceSettings& settings) {
  std::vector<std::size_t> clocks = study.steps;
  clocks.insert(clocks.begin(), 0);
  std::vector<Trainee> learners;
  std::vector<std::string> published;
  for (const Method method : {Method::policy_gradient, Method::actor_critic}) {
    for (const std::size_t steps : clocks) {
      learners.push_back({.method = method, .steps = steps});
      const auto& paper = published_totals(method);
      published.push_back(paper.contains(steps) ? fmt::format("{:.2f}", paper.at(steps)) : "");
    }
  }
  const std::vector<ClockScore> scores = score_clocks(study.setup, learners, settings);

  PartResult result;
  const TrainingRange range(study.setup, 0);
  add_inferred_model(result);
  const std::string gradient = compare_clocks(result, std::span(scores).first(clocks.size()), range);
  const std::string critic = compare_clocks(result, std::span(scores).last(clocks.size()), range);
  result.summary = fmt::format(
      "The model is inferred from J* = 68.13, so it cannot settle the paper's totals. With {} to {} steps and {}, "
      "against its best grid {}; {}.",
      study.steps.front(), study.steps.back(), study.setup.training_text(), gradient, critic);
  add_clock_scores(result.body, study.setup, scores, published, "time-grid-market-making");
  return result;
}

}  // namespace certmdp
