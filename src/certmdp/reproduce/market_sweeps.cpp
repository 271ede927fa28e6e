#include "certmdp/reproduce/market_sweeps.hpp"

#include "certmdp/numeric/decimal.hpp"
#include "certmdp/numeric/verdict.hpp"
#include "certmdp/report/sweep_report.hpp"
#include "certmdp/reproduce/bundled_models.hpp"
#include "certmdp/support/text.hpp"
#include "certmdp/sweep/sweep.hpp"

namespace certmdp {

LoadOptions with_policy(const std::string& policy, std::vector<std::string> settings) {
  LoadOptions options;
  options.policy = policy;
  options.set = std::move(settings);
  return options;
}

Json market_sweep(PartResult& part, LoadOptions options, const std::vector<std::string>& taus,
                  const std::vector<std::string>& ranges) {
  options.reward_shift = "auto";
  Json result = run_sweep(bundled_file("market_making.toml"), {std::move(options), ranges, taus, true, {}});
  part.is_sound = part.is_sound && sweep_total(result, "undecided") == 0 && sweep_total(result, "broken_bounds") == 0;
  return result;
}

std::vector<std::size_t> cells_at_most(PartResult& part, const SweepTable& table, std::size_t tau,
                                       const std::string& column, const std::string& threshold) {
  const Ball limit(parse_rational(threshold), Precision{});
  // A sweep's value has seven certain digits, or else three that reach the seventh decimal.
  const auto last_digit = [](const Ball& value) {
    return min(abs(value) / 100, abs(value) / 1'000'000 + Ball(1) / 10'000'000);
  };
  std::vector<std::size_t> cells;
  for (const std::size_t cell : indices(table.cell_count())) {
    const Ball printed(parse_rational(table.text(cell, tau, column)), Precision{});
    const Verdict verdict = at_least(limit, printed.widened(last_digit(printed)));
    part.is_sound = part.is_sound && verdict != Verdict::undecided;
    if (verdict == Verdict::holds) {
      cells.push_back(cell);
    }
  }
  return cells;
}

std::string counts_by_tau(const SweepTable& table, const std::string& set) {
  std::vector<std::string> counts;
  for (const std::size_t tau : indices(table.tau_count())) {
    counts.push_back(std::to_string(table.count_in(tau, set)));
  }
  return joined(counts, ", ");
}

}  // namespace certmdp
