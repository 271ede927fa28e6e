#include "certmdp/report/sweep_table.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "certmdp/model/layout.hpp"

namespace certmdp {
namespace {

double as_double(const Json& text) {
  return text.get_ref<const std::string&>().empty() ? NAN
                                                    : std::strtod(text.get_ref<const std::string&>().c_str(), nullptr);
}

/// A field that a spreadsheet could split or run as a formula is quoted and marked as text.
void append_field(std::string& csv, const std::string& field) {
  const bool is_plain = std::ranges::none_of(field, [](char letter) {
    return letter == ',' || letter == '"' || letter == '(' || letter == '=' || letter == '@' || letter == '|' ||
           (letter >= 0 && letter < ' ');
  });
  if (is_plain) {
    csv += field;
    return;
  }
  csv += "\"'";
  for (const char letter : field) {
    csv.append(letter == '"' ? 2 : 1, letter);
  }
  csv += '"';
}

}  // namespace

SweepTable::SweepTable(const Json& result)
    : result_(result), columns_(result.at("columns").get<std::vector<std::string>>()) {}

const std::string& SweepTable::text(std::size_t cell, std::size_t tau, const std::string& column) const {
  // From the end, since a parameter may be named like one of our columns.
  const auto index =
      static_cast<std::size_t>(columns_.rend() - std::find(columns_.rbegin(), columns_.rend(), column)) - 1;
  return result_.at("rows").at(cell * tau_count() + tau).at(index).get_ref<const std::string&>();
}

double SweepTable::number(std::size_t cell, std::size_t tau, const std::string& column) const {
  return as_double(text(cell, tau, column));
}

bool SweepTable::can_be_mapped() const { return result_.at("axes").size() <= 2 && cell_count() <= 100'000; }

Grid SweepTable::grid() const {
  const Json& axes = result_.at("axes");
  const auto values = [](const Json& axis) {
    std::vector<double> numbers;
    std::ranges::transform(axis.at("values"), std::back_inserter(numbers), as_double);
    return numbers;
  };
  const bool is_flat = axes.size() == 1;
  return {axes.at(0).at("name"), values(axes.at(0)), is_flat ? "" : axes.at(1).at("name"),
          is_flat ? std::vector<double>{0} : values(axes.at(1)),
          std::pair(as_double(axes.at(0).at("baseline")), is_flat ? 0 : as_double(axes.at(1).at("baseline")))};
}

Json SweepTable::region_map(const std::string& first_set, const std::string& second_set) const {
  constexpr std::size_t kMostPanels = 12;
  std::vector<std::string> categories{"in neither", first_set + " only", second_set + " only", "in both"};
  std::vector<Panel> panels(std::min(tau_count(), kMostPanels));
  for (const std::size_t index : indices(panels.size())) {
    const std::size_t tau = index * (tau_count() - 1) / std::max<std::size_t>(panels.size() - 1, 1);
    panels[index].title = "τ = " + tau_text(tau);
    for (const std::size_t cell : indices(cell_count())) {
      const std::string& first = text(cell, tau, first_set);
      const std::string& second = text(cell, tau, second_set);
      const bool is_open = first == "undecided" || second == "undecided";
      categories.resize(is_open ? 5 : categories.size(), "undecided");
      panels[index].values.push_back(is_open ? 4 : (first == "in" ? 1 : 0) + (second == "in" ? 2 : 0));
    }
  }
  return region_plot(grid(), panels, categories);
}

Json SweepTable::heat_map(const std::string& column, const std::string& label, std::size_t tau) const {
  Panel panel{result_.at("policy_follows_tau") == true ? "τ = " + tau_text(tau) : "", {}};
  for (const std::size_t cell : indices(cell_count())) {
    panel.values.push_back(number(cell, tau, column));
  }
  return heat_plot(grid(), {panel}, label);
}

std::string SweepTable::to_csv() const {
  std::string csv;
  const auto append_row = [&](const Json& row) {
    for (const Json& field : row) {
      append_field(csv, field.get_ref<const std::string&>());
      csv += &field == &row.back() ? '\n' : ',';
    }
  };
  append_row(result_.at("columns"));
  std::ranges::for_each(result_.at("rows"), append_row);
  return csv;
}

}  // namespace certmdp
