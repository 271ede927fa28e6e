#include "certmdp/formats/case/policy_csv.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <unordered_map>

#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/formats/case/csv_rows.hpp"
#include "certmdp/formats/case/label_index.hpp"
#include "certmdp/formats/files/text_lines.hpp"

namespace certmdp {
namespace {

using Kind = JsonNode::Kind;

JsonNode node_of(Kind kind, std::string text = {}) { return {kind, false, std::move(text), {}}; }

/// No probability has a separator of thousands, so a comma in one is a decimal comma.
std::optional<Rational> number_in(std::string cell) {
  const bool is_percentage = cell.ends_with('%');
  cell.resize(cell.size() - (is_percentage ? 1 : 0));
  std::ranges::replace(cell, ',', '.');
  try {
    return parse_rational(trimmed(cell)) / (is_percentage ? 100 : 1);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

JsonNode probability_in(const std::string& cell) {
  const std::optional<Rational> number = cell.empty() ? Rational(0) : number_in(cell);
  if (!number) {
    refuse("\"{}\" is no probability", excerpt(cell));
  }
  return node_of(Kind::string, to_string(*number));
}

JsonNode action_in(const std::string& cell) {
  const bool is_count = !cell.empty() && cell.find_first_not_of("0123456789") == std::string::npos;
  return node_of(is_count ? Kind::number : Kind::string, cell);
}

class PolicyTable {
 public:
  PolicyTable(std::string_view text, const Layout& layout)
      : layout_(layout), actions_(layout.actions, "action"), rows_(read_csv_rows(text)) {
    if (rows_.empty()) {
      refuse("the file has no table");
    }
    if (has_header()) {
      header_ = std::move(rows_.front().cells);
      rows_.erase(rows_.begin());
      if (!has_numbered_columns()) {
        put_actions_last();
      }
    }
    find_columns();
  }

  [[nodiscard]] JsonNode tree() const {
    const bool by_position = shape_ != Shape::long_form && (first_value_ == first_key_ || has_row_numbers());
    JsonNode table = node_of(by_position ? Kind::array : Kind::object);
    std::unordered_map<std::string, std::size_t> places;
    for (const CsvRow& row : rows_) {
      at_place(fmt::format("line {}", row.line), [&] {
        if (!by_position) {
          const auto [place, is_new] = places.try_emplace(state_in(row), table.items.size() + 1);
          if (!is_new && shape_ == Shape::long_form) {
            std::ranges::move(entry_in(row).items, std::back_inserter(table.items[place->second].items));
            return;
          }
          table.items.push_back(node_of(Kind::string, place->first));
        }
        table.items.push_back(entry_in(row));
      });
    }
    return table;
  }

 private:
  /// What follows the state: a column for each of some actions, or for all in their order; one action; or an action and
  /// its probability.
  enum class Shape { labelled, positional, one_action, long_form };

  [[nodiscard]] bool has_header() const {
    const std::vector<std::string>& first = rows_.front().cells;
    const bool has_number_below =
        rows_.size() > 1 && (rows_[1].cells.back().empty() || number_in(rows_[1].cells.back()));
    const bool is_word = !first.back().empty() && !number_in(first.back());
    return rows_.size() == layout_.state_count() + 1 || first.front().empty() ||
           (is_word && (has_number_below || !actions_.find(first.back())));
  }

  [[nodiscard]] bool has_numbered_columns() const {
    const std::size_t count = layout_.actions.size();
    return header_.size() >= count && std::ranges::equal(std::span(header_).last(count), numbered_names(count));
  }

  void put_actions_last() {
    std::vector<std::size_t> order(header_.size());
    std::iota(order.begin(), order.end(), 0);
    const auto is_other = [&](std::size_t column) { return !actions_.find(header_[column]); };
    if (order.end() - std::stable_partition(order.begin(), order.end(), is_other) < 2) {
      return;
    }
    const auto reorder = [&](std::vector<std::string>& cells) {
      const std::vector<std::string> before = cells;
      std::ranges::transform(order, cells.begin(), [&](std::size_t column) { return before[column]; });
    };
    reorder(header_);
    std::ranges::for_each(rows_, reorder, &CsvRow::cells);
  }

  void find_columns() {
    const std::size_t width = header_.empty() ? rows_.front().cells.size() : header_.size();
    const std::size_t count = layout_.actions.size();
    const auto is_action = [&](const std::string& title) { return actions_.find(title).has_value(); };
    const auto labelled =
        static_cast<std::size_t>(std::find_if_not(header_.rbegin(), header_.rend(), is_action) - header_.rbegin());
    if (header_.empty() ? count > 1 && (width == count || width == count + 1) && has_only_numbers(count)
                        : has_numbered_columns() && labelled < count) {
      shape_ = Shape::positional;
      first_value_ = width - count;
    } else if (labelled > 1 || (labelled == 1 && header_.back() != "0")) {  // pandas calls a list's column "0".
      shape_ = Shape::labelled;
      first_value_ = width - labelled;
    } else if (header_.size() > 2 && in_lower_case(header_[width - 2]) == "action") {
      shape_ = Shape::long_form;
      first_value_ = width - 2;
    } else {
      first_value_ = width - 1;
    }
    // pandas saves its own row numbers first, without a title.
    first_key_ = first_value_ > 1 && !header_.empty() && header_.front().empty() && !header_[1].empty() ? 1 : 0;
  }

  [[nodiscard]] bool has_only_numbers(std::size_t count) const {
    return std::ranges::all_of(std::span(rows_.front().cells).last(count),
                               [](const std::string& cell) { return cell.empty() || number_in(cell); });
  }

  /// 0, 1, …, which are not the states' own labels.
  [[nodiscard]] bool has_row_numbers() const {
    const LabelIndex states(layout_.states, "state");
    const std::vector<std::string> numbers = numbered_names(rows_.size());
    const bool is_untitled = header_.empty() || header_.front().empty();
    return first_value_ == 1 && is_untitled &&
           std::ranges::equal(rows_, numbers, {}, [](const CsvRow& row) { return row.cells.front(); }) &&
           !std::ranges::all_of(numbers, [&](const std::string& label) { return states.find(label).has_value(); });
  }

  [[nodiscard]] std::string state_in(const CsvRow& row) const {
    // Several columns are a family's variables, in any order.
    const bool are_variables = first_value_ - first_key_ > 1 && !header_.empty() && !layout_.variables.empty();
    std::vector<std::string> parts;
    for (const std::size_t column : indices(first_key_, first_value_)) {
      parts.push_back(are_variables ? fmt::format("{}={}", header_[column], row.cells[column]) : row.cells[column]);
    }
    return joined(parts, ",");
  }

  [[nodiscard]] JsonNode entry_in(const CsvRow& row) const {
    if (shape_ == Shape::one_action) {
      return action_in(row.cells.back());
    }
    JsonNode entry = node_of(shape_ == Shape::positional ? Kind::array : Kind::object);
    for (const std::size_t column : indices(first_value_ + (shape_ == Shape::long_form ? 1 : 0), row.cells.size())) {
      if (shape_ != Shape::positional) {
        entry.items.push_back(
            node_of(Kind::string, shape_ == Shape::labelled ? header_[column] : row.cells[column - 1]));
      }
      entry.items.push_back(probability_in(row.cells[column]));
    }
    return entry;
  }

  const Layout& layout_;
  LabelIndex actions_;
  std::vector<CsvRow> rows_;
  std::vector<std::string> header_;
  Shape shape_ = Shape::one_action;
  /// The state is in the columns from the first of these up to the second.
  std::size_t first_key_ = 0;
  std::size_t first_value_ = 0;
};

}  // namespace

JsonNode policy_csv_tree(std::string_view text, const Layout& layout) { return PolicyTable(text, layout).tree(); }

}  // namespace certmdp
