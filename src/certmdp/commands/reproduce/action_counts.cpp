#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "certmdp/commands/reproduce/exact_parts.hpp"
#include "certmdp/commands/reproduce/market_sweeps.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/numeric/rational.hpp"

namespace certmdp {

PartResult reproduce_action_counts(const ReproduceSettings& /*settings*/) {
  PartResult part;
  std::vector<Series> series;
  std::ranges::transform(kAppendixTaus, std::back_inserter(series), [](const Rational& tau) {
    return Series{"τ = " + to_string(tau), {}, SeriesStyle::marked};
  });
  std::vector<Row> rows;
  std::vector<Rational> shifts;
  for (const std::size_t quotes : {5, 10, 15, 20, 30, 50, 100}) {
    // G does not depend on the policy.
    const SweepResult sweep =
        market_sweep(part, {.policy = "uniform", .set = {parameter_at("quotes", quotes)}}, kAppendixTaus);
    std::string within_budget;
    for (const std::size_t tau : indices(kAppendixTaus.size())) {
      const std::size_t cells = cells_within(part, sweep, tau, SweepSet::state_max, "0.01").size();
      series[tau].points.emplace_back(quotes * quotes, cells);
      within_budget += fmt::format("{}{}", tau > 0 ? ", " : "", cells);
    }
    rows.push_back(
        {count_text(quotes * quotes), counts_by_tau(sweep, SweepSet::state_max), within_budget, shift_text(sweep)});
    shifts.push_back(parse_rational(shift_text(sweep)));
  }
  const bool has_constant_shift =
      std::ranges::all_of(shifts, [&](const Rational& shift) { return shift == shifts.front(); });
  const auto& sizes = series[1].points;
  part.summary = fmt::format("At τ = 1, G ≤ 0.01 certifies {} cells with 25 actions and {} with 10,000.",
                             sizes.front().second, sizes.back().second);
  part.comparisons = {
      compared({{"Figure 23", "Figure 24"},
                "The certified region as the actions are refined",
                "settles at 18 to 24 cells by 225 actions"},
               fmt::format("{} cells with 225 actions, and {} with 10,000 (G ≤ 0.01, τ = 1)", sizes[2].second,
                           sizes.back().second),
               Match::open, kNotTheAppendixModel),
      compared({{"Figure 25"}, "The reward shift as the actions are refined", "38.66 throughout"},
               to_string(shifts.front()) + (has_constant_shift ? " throughout" : " at first, and it changes"),
               Match::open, kNotTheAppendixModel)};
  part.body.paragraph("The model and the grid are those of §3.3, with 5 to 100 quotes a side.");
  part.body.table({"actions", "G ≤ 0 at τ = 0.05, 1, 50", "G ≤ 0.01", "reward shift"}, rows);
  part.body.figure("action-counts", "Cells with G ≤ 0.01 against the number of actions.",
                   line_plot({"actions", true}, {"cells of 441"}, series));
  return part;
}

}  // namespace certmdp
