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

/// Returns whether it left entries out.
bool add_table(Document& document, const Json& result, const std::string& name, const Json& table) {
  const Json& states = result.at("states");
  const Json& actions = result.at("actions");
  const bool by_pair = table.at(0).is_array();
  const std::vector<std::size_t> columns =
      by_pair ? shown_indices(actions.size(), kMostColumns) : std::vector<std::size_t>{0};
  std::vector<std::string> header{"state"};
  for (const std::size_t action : columns) {
    header.push_back(action == actions.size() ? "…"
                                              : (by_pair ? "action " + actions.at(action).get<std::string>() : name));
  }
  std::vector<Row> rows;
  for (const std::size_t state : shown_indices(states.size(), kMostRows)) {
    Row& row = rows.emplace_back(Row{state == states.size() ? "…" : states.at(state).get<std::string>()});
    for (const std::size_t action : columns) {
      const bool is_gap = state == states.size() || action == actions.size();
      row.emplace_back(
          is_gap ? "…" : enclosure_text(by_pair ? table.at(state).at(action) : table.at(state), result.at("digits")));
    }
  }
  if (by_pair) {
    document.heading(name, 3);
  }
  document.table(header, rows);
  return states.size() > kMostRows || (by_pair && actions.size() > kMostColumns);
}

}  // namespace

Document eval_report(const Json& result) {
  Document document("Quantities of " + result.at("inputs").at(0).at("name").get<std::string>());
  document.paragraph(model_summary(result));
  std::vector<Row> scalars;
  for (const auto& quantity : result.at("quantities").items()) {
    if (quantity.value().is_object()) {
      scalars.push_back({quantity.key(), enclosure_text(quantity.value(), result.at("digits"))});
    }
  }
  if (!scalars.empty()) {
    document.table({"quantity", "value"}, scalars);
  }
  bool is_cut = false;
  for (const auto& quantity : result.at("quantities").items()) {
    is_cut = (quantity.value().is_array() && add_table(document, result, quantity.key(), quantity.value())) || is_cut;
  }
  std::map<std::string, std::string> skipped_by_reason;
  for (const auto& skipped : result.at("skipped").items()) {
    std::string& names = skipped_by_reason[skipped.value()];
    names += (names.empty() ? "" : ", ") + skipped.key();
  }
  for (const auto& [reason, names] : skipped_by_reason) {
    document.paragraph(fmt::format("Skipped {}: {}.", names, reason));
  }
  if (read_saved<ModelHead>(result).is_shifted()) {
    document.paragraph(
        "These are the quantities of the shifted rewards: a discounted value includes the shift over r.");
  }
  add_notices(document, result);
  document.paragraph(fmt::format("Each value is certain to within one unit of its last digit; --json gives {}.",
                                 is_cut ? "every entry and its enclosure" : "the enclosures"));
  document.end_summary();
  document.code(fmt::format("{} --digits {}", model_command(result), result.at("digits").dump()));
  add_provenance(document, result);
  return document;
}

}  // namespace certmdp
