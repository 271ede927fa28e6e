#include "certmdp/commands/sweep/sweep_maps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <functional>

namespace certmdp {
namespace {

enum class Region { neither, first_only, second_only, both, undecided };

Region region_of(Verdict first, Verdict second) {
  if (first == Verdict::undecided || second == Verdict::undecided) {
    return Region::undecided;
  }
  if (first == Verdict::holds) {
    return second == Verdict::holds ? Region::both : Region::first_only;
  }
  return second == Verdict::holds ? Region::second_only : Region::neither;
}

}  // namespace

double plotted(const std::string& figure) {
  char* rest = nullptr;
  const double value = std::strtod(figure.c_str(), &rest);
  return rest == figure.c_str() ? NAN : value;
}

bool can_be_mapped(const SweepPlan& plan) { return plan.axes.size() <= 2 && plan.cell_count() <= 100'000; }

Grid map_grid(const SweepPlan& plan) {
  const auto values = [](const SweepPlan::Axis& axis) {
    std::vector<double> numbers;
    std::ranges::transform(axis.values, std::back_inserter(numbers), plotted);
    return numbers;
  };
  const SweepPlan::Axis& x = plan.axes.front();
  const SweepPlan::Axis y = plan.axes.size() > 1 ? plan.axes[1] : SweepPlan::Axis{"", {"0"}, "0"};
  return {x.name, values(x), y.name, values(y), std::pair(plotted(x.baseline), plotted(y.baseline))};
}

RegionPlot region_map(const SweepResult& result, SweepSet first, SweepSet second) {
  constexpr std::size_t kMostPanels = 12;
  const std::vector<std::string>& taus = result.plan.taus;
  std::vector<Panel> panels(std::min(taus.size(), kMostPanels));
  bool has_undecided = false;
  for (const std::size_t index : indices(panels.size())) {
    const std::size_t tau = index * (taus.size() - 1) / std::max<std::size_t>(panels.size() - 1, 1);
    panels[index].title = "τ = " + taus[tau];
    for (const std::size_t cell : indices(result.plan.cell_count())) {
      const BySet<Verdict>& inside = result.row(cell, tau).inside;
      const Region region = region_of(inside[first], inside[second]);
      has_undecided = has_undecided || region == Region::undecided;
      panels[index].values.push_back(static_cast<int>(region));
    }
  }
  // In the order of `Region`.
  std::vector<std::string> categories{"in neither", fmt::format("{} only", to_string(first)),
                                      fmt::format("{} only", to_string(second)), "in both"};
  if (has_undecided) {
    categories.emplace_back("undecided");
  }
  return region_plot(map_grid(result.plan), panels, categories);
}

static HeatPlot first_tau_map(const SweepResult& result, const std::string& label,
                              const std::function<std::string(const SweepRow&)>& figure_of) {
  Panel panel{result.plan.policy_follows_tau ? "τ = " + result.plan.taus.front() : "", {}};
  for (const std::size_t cell : indices(result.plan.cell_count())) {
    panel.values.push_back(plotted(figure_of(result.row(cell, 0))));
  }
  return heat_plot(map_grid(result.plan), {panel}, label);
}

HeatPlot value_map(const SweepResult& result) {
  return first_tau_map(result, "true value", [](const SweepRow& row) {
    return row.unshifted ? row.unshifted->perturbed_value : row.perturbed_value;
  });
}

HeatPlot ratio_map(const SweepResult& result) {
  return first_tau_map(result, "value over the baseline's", &SweepRow::ratio);
}

}  // namespace certmdp
