#include <fmt/core.h>

#include "certmdp/commands/reproduce/welch.hpp"
#include "proofs_checks/audits/audit.hpp"

namespace certmdp {
namespace {

struct PrintedRow {
  const char* tau;
  const char* worst_case;
  const char* standard_error;
  const char* gain;
  const char* t;
  /// Empty where the paper prints none.
  std::string_view p;
};

struct PrintedTable {
  const char* name;
  double seeds;
  /// Of the policy with τ = 0.
  const char* nominal;
  const char* worst_case;
  const char* standard_error;
  const char* brittleness;
  std::vector<PrintedRow> rows;
};

std::vector<PrintedTable> robustness_tables() {
  return {{"market making",
           10,
           "231.11",
           "214.60",
           "0.18",
           "7.1",
           {{"1e-4", "214.80", "0.30", "0.10", "0.60", "0.28"},
            {"5e-4", "215.27", "0.21", "0.32", "2.48", "<0.01"},
            {"1e-3", "215.62", "0.43", "0.48", "2.19", "<0.025"},
            {"5e-3", "214.24", "0.32", "-0.17", "-0.96", ""},
            {"1e-2", "214.69", "0.29", "0.04", "0.27", "0.40"},
            {"1e-1", "213.77", "0.23", "-0.39", "-2.81", ""},
            {"1", "211.98", "0.10", "-1.22", "-12.81", ""}}},
          {"queueing",
           5,
           "14912",
           "13589",
           "105",
           "8.9",
           {{"1e-4", "13871", "52", "2.08", "2.41", "<0.01"},
            {"5e-4", "13744", "113", "1.14", "1.00", "0.16"},
            {"1e-3", "13771", "128", "1.34", "1.09", "0.14"},
            {"5e-3", "13593", "112", "0.03", "0.02", "0.49"},
            {"1e-2", "13666", "114", "0.56", "0.49", "0.31"},
            {"1e-1", "13528", "87", "-0.45", "-0.45", ""},
            {"1", "13799", "32", "1.55", "1.91", "0.03"}}}};
}

/// Whether some p from `least` to `most` would be printed so.
bool could_print(std::string_view text, double least, double most) {
  if (text.starts_with('<')) {
    return least < parse_rational(text.substr(1)).convert_to<double>();
  }
  return least <= printed(text).upper().approximate() && most >= printed(text).lower().approximate();
}

struct PValueAudit {
  std::vector<Row> rows;
  std::size_t fit_welch = 0;
  std::size_t fit_normal = 0;

  void add(const PrintedTable& table, const PrintedRow& row) {
    const auto sample = [&](const char* mean, const char* error) {
      return SampleMean{printed(mean).approximate(), printed(error).approximate(), table.seeds};
    };
    const double freedom =
        welch_test(sample(row.worst_case, row.standard_error), sample(table.worst_case, table.standard_error))
            .degrees_of_freedom;
    const WelchTest test = welch_test(printed(row.t).approximate(), freedom);
    // The rounding of the standard errors moves the degrees of freedom by well under a tenth.
    const WelchTest least = welch_test(printed(row.t).upper().approximate(), freedom * 1.1);
    const WelchTest most = welch_test(printed(row.t).lower().approximate(), freedom / 1.1);
    const bool fits = could_print(row.p, least.p, most.p);
    fit_welch += fits ? 1 : 0;
    fit_normal += could_print(row.p, least.normal_p, most.normal_p) ? 1 : 0;
    const std::string label = fmt::format("{}, τ = {}", table.name, row.tau);
    rows.push_back({label, row.t, fmt::format("{:.3g}", freedom), fmt::format("{:.4f}", test.p),
                    fmt::format("{:.4f}", test.normal_p), std::string(row.p)});
  }
};

}  // namespace

void audit_robustness_tables(PartResult& part) {
  FigureGroup percentages;
  FigureGroup statistics;
  PValueAudit p_values;
  for (const PrintedTable& table : robustness_tables()) {
    const Ball standard = printed(table.worst_case);
    percentages.add(fmt::format("brittleness in {}", table.name), table.brittleness,
                    100 * (1 - standard / printed(table.nominal)));
    for (const PrintedRow& row : table.rows) {
      const std::string label = fmt::format("{}, τ = {}", table.name, row.tau);
      percentages.add(label, row.gain, 100 * (printed(row.worst_case) / standard - 1));
      statistics.add(label, row.t,
                     (printed(row.worst_case) - standard) /
                         sqrt(pow(printed(row.standard_error), 2) + pow(printed(table.standard_error), 2)));
      if (!row.p.empty()) {
        p_values.add(table, row);
      }
    }
  }
  part.comparisons.push_back(percentages.comparison({"Table 3", "Table 4"}, "Gains and brittleness"));
  part.comparisons.push_back(statistics.comparison({"Table 3", "Table 4"}, "t statistics"));
  part.comparisons.push_back(compared({{"Table 3", "Table 4"}, "The p-values", "from Welch's test"},
                                      fmt::format("{} of {} fit Welch's test, and {} fit the normal distribution",
                                                  p_values.fit_welch, p_values.rows.size(), p_values.fit_normal),
                                      match_if(p_values.fit_welch == p_values.rows.size())));
  const PrintedRow warmest = robustness_tables().back().rows.back();
  part.comparisons.push_back(
      compared({{"Figure 9", "Table 4"}, "The queue's worst case at τ ≥ 0.1", "slightly degraded"},
               fmt::format("a gain of {} % at τ = {} in its table", warmest.gain, warmest.tau),
               match_if(printed(warmest.gain).is_negative())));
  part.summary = fmt::format(
      "Of Appendix D's {} p-values, {} fit Welch's test, which it names, and {} fit the normal distribution.",
      p_values.rows.size(), p_values.fit_welch, p_values.fit_normal);
  part.body.heading("Welch's test", 3);
  part.body.paragraph(
      "One-sided p-values of the printed t. The degrees of freedom follow from the printed standard errors and the "
      "number of seeds. These are in double precision.");
  part.body.table({"row", "t", "degrees of freedom", "Welch's p", "normal p", "printed"}, p_values.rows);
}

}  // namespace certmdp
