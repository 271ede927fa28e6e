#include <unistd.h>

#include <catch2/catch.hpp>
#include <fstream>

#include "certmdp/commands/reproduce/learning/effects.hpp"
#include "certmdp/commands/reproduce/learning/expected_total.hpp"
#include "certmdp/commands/reproduce/learning/surfaces.hpp"
#include "certmdp/commands/reproduce/learning/time_grids.hpp"
#include "certmdp/commands/reproduce/parts.hpp"
#include "certmdp/commands/simulate/estimate.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/formats/json/json.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/formats/results/results.hpp"

namespace certmdp {
namespace {

struct CheckpointFolder {
  CheckpointFolder() = default;
  CheckpointFolder(const CheckpointFolder&) = delete;
  ~CheckpointFolder() { std::filesystem::remove_all(path); }

  std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("certmdp-checkpoints-" + std::to_string(getpid()));
};

Setup tiny_setup(Setup setup) {
  std::ranges::replace_if(
      setup.set, [](const Family::Definition& each) { return each.name == "cap"; }, parameter_at("cap", 2));
  setup.epochs = 3;
  setup.episodes = 2;
  setup.seeds = 2;
  return setup;
}

RobustnessStudy tiny_study(std::size_t index) {
  RobustnessStudy study = robustness_studies(false).at(index);
  study.setup = tiny_setup(study.setup);
  study.points = 3;
  return study;
}

std::string part_text(const PartResult& result) { return saved_text(FinishedPart{"", "", result}); }

TEST_CASE("expected totals agree with the enclosure at events, and with paths on a grid") {
  Case problem = parse_case(R"({
    "discount_rate": 1, "tau": 0, "initial": 0, "rewards": [[1, 2], [8, 6], [0, null]],
    "policy": [[0.2, 0.8], [0.9, 0.1], [1, 0]],
    "rates": [[[0, 2, 0], [0, 1, 4]], [[1, 0, 0], [0, 0, 9]], [[2, 0, 0], null]]})");
  const JumpModel model(problem, *problem.baseline);
  const std::vector<double> policy = policy_in_doubles(problem);
  for (const int horizon : {1, 300}) {
    problem.horizon = horizon;
    CHECK(expected_total(model, policy, horizon) ==
          Approx(enclose_scalar(problem, "horizon_value", 15).approximate()).epsilon(1e-10));
  }
  const Estimate paths = estimate_paths({model, policy, {Clock::Kind::grid, 0.5}}, {0, 2}, 200'000, 1).total_reward;
  CHECK(std::abs(expected_grid_total(model, policy, 2, 4) - paths.mean()) < 4 * paths.standard_error());
  CHECK(std::abs(expected_total(model, policy, 2) - paths.mean()) > 20 * paths.standard_error());
}

TEST_CASE("the inferred model has the paper's optimum, and nine quotes come near it") {
  CHECK(inferred_optimum().approximate() == Approx(68.1317).margin(5e-5));
  CHECK(inferred_optimum().radius().magnitude() < -100);
  const Case problem = market_making_grids(false).setup.load();
  const double total = expected_total({problem, *problem.baseline}, optimal_in_doubles(problem), 1);
  CHECK(total < 68.1317);
  CHECK(total > 0.98 * 68.1317);
}

TEST_CASE("the cells of a grid scale the parameters that they name") {
  RobustnessStudy study = robustness_studies(false).at(1);
  const std::vector<Surface> rule = [&] {
    study.setup.set = {parameter_at("cap", 30)};
    study.points = 2;
    study.axes[0].least = 1;
    study.axes[1].least = 1;
    return score_policies(study, {policy_in_doubles(study.setup.load())}, "", Checkpoints({}));
  }();
  // The cμ rule at a cap of 50, by SciPy's matrix exponential.
  CHECK(rule[0].back() == Approx(15000 - 80.60).margin(0.01));
  CHECK(rule[0].front() == rule[0].back());
  CHECK(worst_cell(rule[0]) == 3);
  CHECK(worst_total(rule[0]) == Approx(15000 - 631.06).margin(2));
  CHECK(rule[0][2] < rule[0][1]);
  CHECK(cell_text(study, 2) == "×3, ×1");
  CHECK(cell_text(robustness_studies(true).front(), 220) == "×1, ×1");
}

TEST_CASE("an effect agrees only at its published size") {
  const SampleMean standard{0, 1, 10};
  CHECK(match_effect({3, 1, 10}, standard, 3) == Match::agrees);
  CHECK(match_effect({3, 1, 10}, standard, 30) == Match::disagrees);
  CHECK(match_effect({30, 1, 10}, standard, 3) == Match::disagrees);
  CHECK(match_effect({0, 1, 10}, standard, 4) == Match::disagrees);
  CHECK(match_effect({0, 1, 10}, standard, 1) == Match::open);
}

TEST_CASE("a figure differs only if there is no doubt about the model or the learner") {
  const auto verdict = [](Match match, const char* doubt) { return compared({}, "", match, doubt).agreement; };
  CHECK(verdict(Match::disagrees, "") == Agreement::differs);
  CHECK(verdict(Match::disagrees, "the model is inferred") == Agreement::not_determined);
  CHECK(verdict(Match::open, "") == Agreement::not_determined);
  CHECK(verdict(Match::agrees, "the model is inferred") == Agreement::reproduced);
}

TEST_CASE("a learner has converged within a hundredth of the way from the uniform policy to the optimum") {
  const TrainingRange range(robustness_studies(false).front().setup, 0);
  const double uniform = -range.progress(0) / (range.progress(1) - range.progress(0));
  const auto total_at = [&](double share) { return uniform + share / (range.progress(1) - range.progress(0)); };
  CHECK(range.doubt(total_at(0.995)).empty());
  CHECK_THAT(range.doubt(total_at(0.6555)), Catch::Contains("closes 65.5 %"));
}

TEST_CASE("every learning experiment runs at a tiny size, and states its settings") {
  std::vector<PartResult> results;
  for (const std::size_t index : indices(3)) {
    results.push_back(run_optimal_robustness(tiny_study(index), {}));
    results.push_back(run_trained_robustness(tiny_study(index), {}));
    CHECK_THAT(results.back().summary, Catch::Contains("2 seeds, 3 epochs of 2 episodes, on 3 × 3 cells"));
  }
  results.push_back(run_market_making_grids({tiny_setup(market_making_grids(false).setup), {5, 10, 20}}, {}));
  results.push_back(run_queueing_grids({tiny_setup(queueing_grids(false).setup), {10, 50}}, {}));
  for (const PartResult& result : results) {
    CHECK(result.is_sound);
    CHECK(result.comparisons.size() >= 2);
    CHECK(std::ranges::count(result.comparisons, Agreement::differs, &Comparison::agreement) == 0);
    CHECK(std::ranges::none_of(result.comparisons, [](const Comparison& each) { return each.sources.empty(); }));
    CHECK_THAT(part_text(result), !Catch::Contains("nan") && Catch::Contains("Assumed"));
    CHECK_THAT(to_html(result.body), Catch::Contains("<svg"));
  }
}

TEST_CASE("an interrupted run resumes to the same result, and another seed does not reuse its pieces") {
  const CheckpointFolder folder;
  const RobustnessStudy study = tiny_study(1);
  const std::string whole = part_text(run_trained_robustness(study, {}));
  CHECK(part_text(run_trained_robustness(study, {true, 1, folder.path})) == whole);
  const std::vector<std::filesystem::path> pieces(std::filesystem::directory_iterator(folder.path), {});
  REQUIRE(pieces.size() == 8 * 2 + 3 * 3 + 1);
  for (std::size_t index = 0; index < pieces.size(); index += 2) {
    std::filesystem::remove(pieces[index]);
  }
  CHECK(part_text(run_trained_robustness(study, {true, 1, folder.path})) == whole);
  CHECK(part_text(run_trained_robustness(study, {true, 2, folder.path})) ==
        part_text(run_trained_robustness(study, {true, 2, {}})));
}

TEST_CASE("a checkpoint is used as it was saved, and a damaged one is computed again") {
  const CheckpointFolder folder;
  const Checkpoints checkpoints(folder.path);
  int computed = 0;
  const auto compute = [&] {
    ++computed;
    return std::vector{1.0 / 3, 7.0};
  };
  checkpoints.numbers("key", compute);
  CHECK(checkpoints.numbers("key", compute) == std::vector{1.0 / 3, 7.0});
  CHECK(computed == 1);
  const std::filesystem::path file = std::filesystem::directory_iterator(folder.path)->path();
  Json changed = Json::parse(std::ifstream(file));
  changed["numbers"][1] = 8.0;
  for (const std::string& damage :
       {std::string(), std::string("[1"), std::string(R"({"numbers": [[]]})"), changed.dump()}) {
    std::ofstream(file) << damage;
    CHECK(checkpoints.numbers("key", compute) == std::vector{1.0 / 3, 7.0});
  }
  CHECK(computed == 5);
}

}  // namespace
}  // namespace certmdp
