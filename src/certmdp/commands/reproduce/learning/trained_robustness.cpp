#include <fmt/core.h>

#include <cmath>

#include "certmdp/commands/reproduce/learning/effects.hpp"
#include "certmdp/commands/reproduce/learning/surfaces.hpp"
#include "certmdp/commands/simulate/estimate.hpp"

namespace certmdp {
namespace {

constexpr double kTestedTemperatures = kTemperatures.size() - 1;

/// The rows of a study with several seeds each.
struct SeededRows {
  /// `surfaces` holds row after row.
  SeededRows(const std::vector<Surface>& surfaces, std::size_t seeds) {
    for (std::size_t first = 0; first < surfaces.size(); first += seeds) {
      std::vector<SampleMean> cells;
      Surface& mean = means.emplace_back();
      for (const std::size_t cell : indices(surfaces.front().size())) {
        std::vector<double> totals;
        for (const std::size_t policy : indices(first, first + seeds)) {
          totals.push_back(surfaces[policy][cell]);
        }
        mean.push_back(cells.emplace_back(sample_mean(totals)).mean);
      }
      nominal.push_back(cells.back());
      worst.push_back(cells[worst_cell(mean)]);
    }
  }

  [[nodiscard]] double gain(std::size_t row) const { return percent_gain(worst[row].mean, worst.front().mean); }
  [[nodiscard]] WelchTest test(std::size_t row) const { return welch_test(worst[row], worst.front()); }
  [[nodiscard]] double corrected_p(std::size_t row) const { return std::min(1.0, kTestedTemperatures * test(row).p); }

  std::vector<Surface> means;
  std::vector<SampleMean> nominal;
  /// At the worst cell of the row's mean surface, as the paper defines it.
  std::vector<SampleMean> worst;
};

void add_welch_table(Document& body, const SeededRows& rows) {
  std::vector<Row> table;
  for (const std::size_t row : indices(rows.means.size())) {
    Row& cells = table.emplace_back(Row{row_label(row), mean_text(rows.nominal[row]), mean_text(rows.worst[row]),
                                        fmt::format("{:.2f} %", brittleness(rows.means[row])),
                                        row == 0 ? "" : fmt::format("{:+.3f} %", rows.gain(row))});
    // The noisy policies are made from the standard ones, so the test's independence would fail for them.
    if (row != 0 && row != kNoisyRow) {
      const WelchTest test = rows.test(row);
      cells.insert(cells.end(), {fmt::format("{:.2f}", test.t), fmt::format("{:.1f}", test.degrees_of_freedom),
                                 fmt::format("{:.3f}", test.p), fmt::format("{:.3f}", rows.corrected_p(row))});
    }
    cells.resize(9, "");
  }
  body.table({"policy", "nominal", "worst case", "brittleness", "gain", "t", "d.f.", "p", "7 p"}, table);
}

/// The standard error that scoring by ten episodes, as the paper does, would add to a mean over the seeds.
double ten_episode_error(const RobustnessStudy& study, const std::vector<double>& policy, std::size_t cell,
                         std::uint64_t seed) {
  const Case problem = cell_case(study, cell);
  const JumpModel model(problem, *problem.baseline);
  const Estimate total =
      estimate_paths({model, policy, {}}, {0, static_cast<double>(study.setup.horizon)}, 4000, seed).total_reward;
  return total.standard_error() * std::sqrt(total.draws.count() / (10 * static_cast<double>(study.setup.seeds)));
}

Match match_trained_gains(const RobustnessStudy& study, const SeededRows& rows) {
  constexpr double kLevel = 0.05;
  const bool has_loss = rows.gain(losing_row(study)) < 0;
  if (const std::optional<RobustnessStudy::Figures>& paper = study.published) {
    const double size = paper->gains.at(paper->best_row()) / 100 * std::abs(rows.worst.front().mean);
    const Match gain = match_effect(rows.worst[paper->best_row()], rows.worst.front(), size);
    return gain == Match::agrees && !has_loss ? Match::open : gain;
  }
  const auto small = indices(1, kLastSmallRow + 1);
  const bool has_gain =
      std::any_of(small.begin(), small.end(), [&](std::size_t row) { return rows.corrected_p(row) < kLevel; });
  return has_gain && has_loss ? Match::agrees : Match::open;
}

GainErrors gain_errors(const SeededRows& rows) {
  const auto in_percent = [](const std::vector<SampleMean>& means) {
    std::vector<double> errors;
    errors.reserve(means.size());
    for (const SampleMean& mean : means) {
      errors.push_back(100 * std::hypot(mean.standard_error, means.front().standard_error) /
                       std::abs(means.front().mean));
    }
    return errors;
  };
  return {in_percent(rows.nominal), in_percent(rows.worst)};
}

std::vector<std::vector<double>> trained_policies(const Setup& setup, std::uint64_t seed,
                                                  const Checkpoints& checkpoints) {
  std::vector<Trainee> trainees;
  for (const char* tau : kTemperatures) {
    for (const std::size_t replica : indices(setup.seeds)) {
      trainees.push_back({.tau = tau, .replica = replica});
    }
  }
  std::vector<std::vector<double>> policies;
  for (LearnedPolicy& learned : train_networks(setup, trainees, seed, checkpoints)) {
    policies.push_back(std::move(learned.policy));
  }
  const Case nominal = setup.load();
  for (const std::size_t replica : indices(setup.seeds)) {
    policies.push_back(with_noise(*nominal.layout, policies[replica]));
  }
  return policies;
}

}  // namespace

PartResult run_trained_robustness(const RobustnessStudy& study, const ReproduceSettings& settings) {
  const Checkpoints checkpoints(settings.checkpoints);
  const std::vector<std::vector<double>> policies = trained_policies(study.setup, settings.seed, checkpoints);
  const SeededRows rows(score_policies(study, policies, fmt::format("trained seed={}", settings.seed), checkpoints),
                        study.setup.seeds);

  PartResult result;
  const std::size_t best = best_row(rows.means);
  const TrainingRange range(study.setup, study.shift);
  const std::string unconverged = range.doubt(rows.nominal.front().mean);
  const GainErrors errors = gain_errors(rows);
  const Comparison effect = compared(published_effect(study), effect_text(study, rows.means),
                                     match_trained_gains(study, rows), joined_doubts({unconverged, study.doubt}));
  result.summary = fmt::format(
      "The paper's effect {} with trained networks. Their worst-case gain is {}; the paper has {}. Their best is "
      "{:+.3f} ± {:.3f} % at {}, "
      "with p = {:.2g} after correcting for seven values of τ. At τ = 0 {}. That is from {}, on {} × {} cells of {}.",
      agreement_phrase(effect.agreement), effect.ours, effect.paper, rows.gain(best), errors.worst[best],
      row_label(best), rows.corrected_p(best), unconverged.empty() ? "the learner has converged" : unconverged,
      study.setup.training_text(), study.points, study.points, study.setup.model_text());
  result.comparisons.push_back(effect);
  compare_surfaces(result, study, rows.means);

  add_study_settings(result.body, study);
  result.body.facts(
      {{"Training", study.setup.training_text() + "; policy gradient, event-driven, a [64, 64] network, Adam at 0.001"},
       {"Also assumed",
        "The paper does not describe its baseline, activation or inputs. Here a second network is the "
        "baseline, the units are tanh, and a state variable x enters as asinh x. Every policy is scored as "
        "the distribution that it is, also at τ = 0, and each τ has seeds of its own."}});
  add_welch_table(result.body, rows);
  result.body.paragraph(fmt::format(
      "Each policy's score is a deterministic evaluation in double precision, not an enclosure, so the standard errors "
      "(±) come from training alone. Scoring by ten episodes, as the paper does, would add a standard error of about "
      "{:.3g} in the worst cell; the best gain here is {:+.3g}. The test is Welch's, one-sided, and 7 p is "
      "Bonferroni's "
      "correction.",
      ten_episode_error(study, policies.front(), worst_cell(rows.means.front()), settings.seed),
      rows.worst[best].mean - rows.worst.front().mean));
  result.body.paragraph(range.text());
  add_gain_figures(result.body, study, rows.means, "trained-", errors);
  return result;
}

}  // namespace certmdp
