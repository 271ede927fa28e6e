#include "certmdp/commands/reproduce/learning/parts.hpp"

#include "certmdp/commands/reproduce/learning/robustness.hpp"
#include "certmdp/commands/reproduce/learning/time_grids.hpp"

namespace certmdp {

std::vector<Part> learning_parts() {
  using Settings = const ReproduceSettings&;
  std::vector<Part> parts;
  const std::vector<RobustnessStudy> studies = robustness_studies(false);
  for (const std::size_t index : indices(studies.size())) {
    parts.push_back({"optimal-" + studies[index].name, "Robustness of soft-optimal policies: " + studies[index].title,
                     [index](Settings settings) {
                       return run_optimal_robustness(robustness_studies(settings.full)[index], settings);
                     }});
    parts.push_back({"trained-" + studies[index].name, "Robustness of trained policies: " + studies[index].title,
                     [index](Settings settings) {
                       return run_trained_robustness(robustness_studies(settings.full)[index], settings);
                     }});
  }
  parts.push_back(
      {"time-grid-market-making", "Events against fixed grids: market making (Appendix F)",
       [](Settings settings) { return run_market_making_grids(market_making_grids(settings.full), settings); }});
  parts.push_back({"time-grid-queueing", "Events against fixed grids: queueing (Appendix F)",
                   [](Settings settings) { return run_queueing_grids(queueing_grids(settings.full), settings); }});
  return parts;
}

}  // namespace certmdp
