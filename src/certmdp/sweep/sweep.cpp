#include "certmdp/sweep/sweep.hpp"

#include <atomic>

#include "certmdp/io/case_reader.hpp"
#include "certmdp/io/results.hpp"
#include "certmdp/support/parallel.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/support/text.hpp"
#include "certmdp/sweep/cell_judge.hpp"

namespace certmdp {
namespace {

Json count_verdicts(const Json& result) {
  const std::size_t tau_count = result.at("taus").size();
  const std::size_t first_verdict = result.at("axes").size() + 1;
  std::vector<std::map<std::string, std::size_t>> tallies(5 * tau_count);
  for (const std::size_t row : indices(result.at("rows").size())) {
    for (const std::size_t column : indices(5)) {
      ++tallies[5 * (row % tau_count) + column]
               [result.at("rows")[row].at(first_verdict + column).get_ref<const std::string&>()];
    }
  }
  Json counts = Json::array();
  for (const std::size_t tau : indices(tau_count)) {
    Json count{{"tau", result.at("taus").at(tau)}};
    std::size_t undecided = 0;
    for (const std::size_t column : indices(5)) {
      auto& tally = tallies[5 * tau + column];
      count[column < 4 ? kSweepColumns.at(column) : "broken_bounds"] = tally[column < 4 ? "in" : "fails"];
      undecided += tally["undecided"];
    }
    count["undecided"] = undecided;
    counts.push_back(std::move(count));
  }
  return counts;
}

}  // namespace

Sweep::Sweep(const InputFile& file, SweepRequest request) : request_(std::move(request)) {
  for (const std::string& text : request_.taus) {
    taus_.push_back(at_place("--tau", [&] { return checked_tau(parse_rational(text)); }));
  }
  LoadOptions options = request_.options;
  options.reward_shift.reset();
  do {
    options.tau = taus_.empty() ? std::nullopt : std::optional(request_.taus[models_.size()]);
    LoadedCase loaded = load_case(file, options);
    if (!loaded.family) {
      refuse("{}: a sweep needs a family file, which has parameters to vary", file.name);
    }
    if (const auto reason = unmet_need(loaded.problem, needs::kValue | needs::kTau)) {
      refuse("{}: {}", file.name, *reason);
    }
    taus_.resize(std::max<std::size_t>(taus_.size(), 1), loaded.problem.tau.value());
    if (!grid_) {
      grid_.emplace(loaded.family->family, request_.ranges, taus_.size());
    }
    models_.emplace_back(std::move(loaded), *grid_);
  } while (models_.size() < taus_.size() && models_.front().loaded().family->policy_uses_tau);

  if (const auto& typed = request_.options.reward_shift) {
    const Rational shift = *typed == "auto"
                               ? at_place(file.name, [&] { return models_.front().automatic_reward_shift(); })
                               : at_place("--reward-shift", [&] { return parse_rational(*typed); });
    std::ranges::for_each(models_, [&](CellModels& models) { models.shift_rewards(shift); });
  }
  if (const auto reason = unmet_need(models_.front().baseline(), needs::kPositiveRewards)) {
    refuse("{}: {}", file.name, *reason);
  }
}

Json Sweep::head() const {
  LoadedCase loaded = models_.front().loaded();
  loaded.problem.tau.reset();
  loaded.problem.perturbed = loaded.problem.baseline;
  Json head = result_header("sweep", loaded);
  head["model"]["perturbed"] = true;
  LoadOptions typed = request_.options;
  typed.tau = request_.taus.empty() ? std::nullopt : std::optional(joined(request_.taus, ","));
  head["arguments"] = typed.to_arguments();
  for (const std::string& range : request_.ranges) {
    head["arguments"].insert(head["arguments"].end(), {"--vary", range});
  }
  head["filter"] = request_.use_filter;
  head["max_bits"] = request_.cap_bits ? Json(*request_.cap_bits) : Json();
  head["policy_follows_tau"] = loaded.family->policy_uses_tau;
  for (const ParameterGrid::Axis& axis : grid_->axes()) {
    Json values;
    std::ranges::for_each(axis.values, [&](const Rational& value) { values.push_back(grid_text(value)); });
    head["axes"].push_back(
        {{"name", axis.name},
         {"values", values},
         {"baseline", to_text(loaded.problem.numbers->rough(loaded.family->baseline.at(axis.name)), 17)}});
  }
  std::ranges::for_each(taus_, [&](const Rational& tau) { head["taus"].push_back(grid_text(tau)); });
  return head;
}

Json Sweep::run(const Shard& shard) const {
  std::deque<CellJudge> judges;
  for (const CellModels& models : models_) {
    judges.emplace_back(models, *grid_, models_.size() == 1 ? taus_ : std::vector{taus_[judges.size()]},
                        request_.use_filter, request_.cap_bits);
  }
  Json::array_t outcomes(grid_->cell_count());
  std::atomic<std::size_t> finished = 0;
  at_place(models_.front().loaded().sources.front().name, [&] {
    for_each_in_parallel(outcomes.size(), [&](std::size_t cell) {
      if (!shard.owns(cell)) {
        return;
      }
      bool used_arb = false;
      // The fields of each row, and then whether Arb was needed.
      Json::array_t outcome;
      for (const CellJudge& judge : judges) {
        for (const SweepRow& row : judge.judge(cell, used_arb)) {
          outcome.emplace_back(row.fields);
        }
      }
      outcome.emplace_back(used_arb);
      outcomes[cell] = std::move(outcome);
      show_progress("sweep: cell", ++finished, outcomes.size() / shard.count);
    });
  });
  return outcomes;
}

Json finish_sweep(Json head, Json outcomes) {
  const Json axes = head.at("axes");
  const Json taus = head.at("taus");
  Json::array_t rows;
  std::size_t cells_in_arb = 0;
  for (const std::size_t cell : indices(outcomes.size())) {
    Json::array_t lead(axes.size() + 1);
    for (std::size_t axis = axes.size(), rest = cell; axis-- > 0; rest /= axes[axis].at("values").size()) {
      lead[axis] = axes[axis].at("values").at(rest % std::max<std::size_t>(axes[axis].at("values").size(), 1));
    }
    for (const std::size_t tau : indices(taus.size())) {
      lead.back() = taus[tau];
      auto& fields = outcomes[cell].at(tau).get_ref<Json::array_t&>();
      fields.insert(fields.begin(), lead.begin(), lead.end());
      rows.emplace_back(std::move(fields));
    }
    cells_in_arb += outcomes[cell].at(taus.size()) == true ? 1 : 0;
  }
  head["cells"] = outcomes.size();
  head["cells_in_arb"] = cells_in_arb;
  head["counts"] = Json();
  std::ranges::for_each(axes, [&](const Json& axis) { head["columns"].push_back(axis.at("name")); });
  head["columns"].push_back("tau");
  std::ranges::for_each(kSweepColumns, [&](const char* column) { head["columns"].push_back(column); });
  head["rows"] = std::move(rows);
  head["counts"] = count_verdicts(head);
  return head;
}

Json run_sweep(const InputFile& file, SweepRequest request) {
  const Sweep sweep(file, std::move(request));
  return finish_sweep(sweep.head(), sweep.run());
}

}  // namespace certmdp
