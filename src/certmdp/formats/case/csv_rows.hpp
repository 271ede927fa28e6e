#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace certmdp {

struct CsvRow {
  std::size_t line;
  /// Trimmed, and without their quotes.
  std::vector<std::string> cells;
};

/// The table in decoded text, with rows of one width. Its separator is a tab, a semicolon, a comma or a bar. Left out
/// are empty rows and columns, comments with #, and titles above the table.
std::vector<CsvRow> read_csv_rows(std::string_view text);

}  // namespace certmdp
