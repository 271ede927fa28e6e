#include "certmdp/commands/eval/eval_report.hpp"

#include <fmt/core.h>

#include <map>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/model/layout.hpp"

namespace certmdp {
namespace {

constexpr std::size_t kMostRows = 40;
constexpr std::size_t kMostColumns = 10;

/// All the indices, or the first and the last few. A gap is marked by `count`.
std::vector<std::size_t> shown_indices(std::size_t count, std::size_t most) {
  std::vector<std::size_t> shown;
  for (const std::size_t index : indices(count)) {
    if (count <= most || index < most / 4 + 1 || index + most / 4 >= count) {
      shown.push_back(index);
    } else if (shown.back() != count) {
      shown.push_back(count);
    }
  }
  return shown;
}

std::string entry_text(const QuantityTable& table, std::size_t row, std::size_t column, long digits) {
  if (row == table.rows || column == table.columns) {
    return "…";
  }
  const auto entry = table.entries.find(table.place(row, column));
  return entry == table.entries.end() ? "–" : entry->second.text(digits);
}

void add_table(Document& document, const EvalResult& result, const std::string& name, const QuantityTable& table) {
  const std::vector<std::size_t> columns = shown_indices(table.columns, kMostColumns);
  std::vector<std::string> header{"state"};
  if (table.shape == Shape::by_pair) {
    document.heading(name, 3);
    for (const std::size_t action : columns) {
      header.push_back(action == table.columns ? "…" : "action " + result.actions.at(action));
    }
  } else {
    header.push_back(name);
  }
  std::vector<Row> rows;
  for (const std::size_t state : shown_indices(table.rows, kMostRows)) {
    Row& row = rows.emplace_back(Row{state == table.rows ? "…" : result.states.at(state)});
    for (const std::size_t action : columns) {
      row.emplace_back(entry_text(table, state, action, result.digits));
    }
  }
  document.table(header, rows);
}

}  // namespace

Document eval_report(const EvalResult& result) {
  Document document("Quantities of " + result.head.file_name());
  document.paragraph(model_summary(result.head));
  std::vector<Row> scalars;
  for (const auto& [name, table] : result.quantities) {
    if (table.shape == Shape::scalar && !table.entries.empty()) {
      scalars.push_back({name, entry_text(table, 0, 0, result.digits)});
    }
  }
  if (!scalars.empty()) {
    document.table({"quantity", "value"}, scalars);
  }
  bool is_cut = false;
  for (const auto& [name, table] : result.quantities) {
    if (table.shape != Shape::scalar) {
      add_table(document, result, name, table);
      is_cut = is_cut || table.rows > kMostRows || table.columns > kMostColumns;
    }
  }
  std::map<std::string, std::string> skipped_by_reason;
  for (const auto& [name, reason] : result.skipped) {
    std::string& names = skipped_by_reason[reason];
    names += (names.empty() ? "" : ", ") + name;
  }
  for (const auto& [reason, names] : skipped_by_reason) {
    document.paragraph(fmt::format("Skipped {}: {}.", names, reason));
  }
  if (result.head.is_shifted()) {
    document.paragraph(
        "These are the quantities of the shifted rewards: a discounted value includes the shift over r.");
  }
  add_notices(document, result.head);
  document.paragraph(fmt::format("Each value is certain to within one unit of its last digit; --json gives {}.",
                                 is_cut ? "every entry and its enclosure" : "the enclosures"));
  document.end_summary();
  document.code(fmt::format("{} --digits {}", model_command(result.head), result.digits));
  add_provenance(document, result.head);
  return document;
}

}  // namespace certmdp
