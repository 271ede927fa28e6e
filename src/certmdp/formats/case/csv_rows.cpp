#include "certmdp/formats/case/csv_rows.hpp"

#include <algorithm>
#include <boost/tokenizer.hpp>

#include "certmdp/formats/files/text_lines.hpp"
#include "certmdp/support/indices.hpp"

namespace certmdp {
namespace {

std::vector<std::string> cells_of(std::string_view line, char separator) {
  using Separator = boost::escaped_list_separator<char>;
  std::vector<std::string> cells;
  const std::string text(line);
  for (const std::string& cell : boost::tokenizer(text, Separator("", std::string(1, separator), "\""))) {
    cells.emplace_back(trimmed(cell));
  }
  return cells;
}

std::size_t filled_count(const std::vector<std::string>& cells) {
  return cells.size() - static_cast<std::size_t>(std::ranges::count(cells, ""));
}

/// The first that the last line has outside quotes. A comma comes late, since it may be a decimal one.
char separator_of(std::string_view last_line) {
  for (const char separator : {'\t', ';', '|'}) {
    if (cells_of(last_line, separator).size() > 1) {
      return separator;
    }
  }
  return ',';
}

}  // namespace

std::vector<CsvRow> read_csv_rows(std::string_view text) {
  std::vector<TextLine> lines;
  for_each_line(text, [&](const TextLine& line) {
    if (!line.text.starts_with('#') && !line.text.starts_with("sep=")) {
      lines.push_back(line);
    }
  });
  const char separator = lines.empty() ? ',' : separator_of(lines.back().as_written);
  std::vector<CsvRow> rows;
  std::vector<bool> is_used;
  for (const TextLine& line : lines) {
    if (std::vector<std::string> cells = cells_of(line.as_written, separator); filled_count(cells) > 0) {
      rows.push_back({line.number, std::move(cells)});
    }
  }
  // A title is one cell of text at the start of its line, above a table that is wider.
  const auto is_title = [&](const CsvRow& row) {
    return filled_count(row.cells) == 1 && row.cells.front().find_first_not_of("0123456789.,%") != std::string::npos &&
           filled_count(rows.back().cells) > 1;
  };
  rows.erase(rows.begin(), std::ranges::find_if_not(rows, is_title));
  for (const CsvRow& row : rows) {
    is_used.resize(std::max(is_used.size(), row.cells.size()));
    for (const std::size_t column : indices(row.cells.size())) {
      is_used[column] = is_used[column] || !row.cells[column].empty();
    }
  }
  for (CsvRow& row : rows) {
    row.cells.resize(is_used.size());
    for (std::size_t column = is_used.size(); column-- > 0;) {
      if (!is_used[column]) {
        row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(column));
      }
    }
  }
  return rows;
}

}  // namespace certmdp
