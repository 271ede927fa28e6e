#include "certmdp/commands/reproduce/learning/robustness.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp {
namespace {

constexpr const char* kUnstatedScale = "the paper states neither its reward shift nor its discount rate";

RobustnessStudy market_making_study(bool full) {
  const Family::Definition volatility{"sigma", {}, parse_formula("50/sqrt(480)", "sigma")};
  return {"market-making",
          "market making (Appendix D)",
          {"market_making_nine.toml", {}, 10, full ? 2000U : 600U, full ? 200U : 50U, 10},
          {{{"volatility", {volatility}, 0.25, 4, true},
            {"arrival rate", {parameter_at("lambda_R", {1000, 480})}, 0.25, 4, true}}},
          21,
          23,
          "The paper's totals near 231 need a shift that it does not state; 23 was fitted to them, and changes no "
          "difference between policies. The scales are spaced geometrically, since even spacing would miss the "
          "nominal cell.",
          2,
          RobustnessStudy::Figures{{0, 0.10, 0.32, 0.48, -0.17, 0.04, -0.39, -1.22}, 0.22, 7.1, "Table 3"},
          "Figure 6",
          "Figure 7",
          kUnstatedScale};
}

RobustnessStudy queueing_study(bool full) {
  return {"queueing",
          "queueing (Appendix D)",
          {"queueing.toml", {parameter_at("cap", full ? 50 : 15)}, 50, full ? 2000U : 300U, full ? 100U : 10U, 5},
          {{{"class 1 arrivals", {parameter_at("lambda_1", {1, 2})}, 0.5, 3},
            {"class 3 arrivals", {parameter_at("lambda_3", {1, 2})}, 0.5, 3}}},
          full ? 21U : 6U,
          300,
          "The shift of 300 is inferred from the paper's totals near 14,912, and changes no difference between "
          "policies. Both servers may work on one job of class 3, and a server whose preferred queue is empty takes "
          "its other one.",
          1,
          RobustnessStudy::Figures{{0, 2.08, 1.14, 1.34, 0.03, 0.56, -0.45, 1.55}, 0.86, 8.9, "Table 4"},
          "Figure 8",
          "Figure 9",
          joined_doubts({kUnstatedScale, full ? "" : "the queues are capped at 15, not 50"})};
}

RobustnessStudy heavy_traffic_study(bool full) {
  const std::vector arrivals{parameter_at("lambda_1", {3, 2}), parameter_at("lambda_2", {3, 2}),
                             parameter_at("lambda_3", {3, 2})};
  const std::vector services{parameter_at("mu_1", 2), parameter_at("mu_2", 3), parameter_at("mu_3", 2)};
  RobustnessStudy study = queueing_study(full);
  study.name = "heavy-traffic";
  study.title = "queueing in heavy traffic (Section 4)";
  study.setup.set.insert(study.setup.set.end(), arrivals.begin(), arrivals.end());
  if (!full) {
    study.setup.epochs = 300;
    study.setup.episodes = 8;
    study.setup.seeds = 3;
    study.points = 5;
  }
  study.axes = {{{"arrivals", arrivals, 0.8, 1.2}, {"services", services, 0.8, 1.2}}};
  study.assumptions +=
      " Section 4 states neither its grid nor its temperatures nor its training: the scales run from 0.8 to 1.2, and "
      "the "
      "rest follows Appendix D.";
  study.mapped = 5;
  study.published.reset();
  study.map_figure = "Figure 2";
  study.gain_figure = "Figure 3";
  study.doubt = joined_doubts(
      {"Section 4 states neither its grid nor its temperatures", full ? "" : "the queues are capped at 15, not 50"});
  return study;
}

}  // namespace

std::vector<RobustnessStudy> robustness_studies(bool full) {
  return {market_making_study(full), queueing_study(full), heavy_traffic_study(full)};
}

}  // namespace certmdp
