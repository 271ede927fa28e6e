#include "certmdp/commands/sweep/sweep_csv.hpp"

#include <algorithm>

namespace certmdp {
namespace {

/// A field that a spreadsheet could split or run as a formula is quoted and marked as text.
void append_field(std::string& csv, std::string_view field) {
  const bool is_plain = std::ranges::none_of(field, [](char letter) {
    return letter == ',' || letter == '"' || letter == '(' || letter == '=' || letter == '@' || letter == '|' ||
           (letter >= 0 && letter < ' ');
  });
  if (is_plain) {
    csv.append(field).push_back(',');
    return;
  }
  csv += "\"'";
  for (const char letter : field) {
    csv.append(letter == '"' ? 2 : 1, letter);
  }
  csv += "\",";
}

}  // namespace

std::string to_csv(const SweepResult& result) {
  const SweepPlan& plan = result.plan;
  std::string csv;
  const auto end_line = [&] { csv.back() = '\n'; };
  for (const std::string& name : result.columns()) {
    append_field(csv, name);
  }
  end_line();
  for (const std::size_t cell : indices(plan.cell_count())) {
    for (const std::size_t tau : indices(plan.taus.size())) {
      for (const std::size_t axis : indices(plan.axes.size())) {
        append_field(csv, plan.coordinate(cell, axis));
      }
      append_field(csv, plan.taus[tau]);
      SweepRow::for_each_column(result.row(cell, tau),
                                [&](std::string_view, const auto& field) { append_field(csv, field_text(field)); });
      end_line();
    }
  }
  return csv;
}

}  // namespace certmdp
