#include <algorithm>
#include <variant>

#include "certmdp/render/blocks.hpp"
#include "certmdp/render/document.hpp"
#include "certmdp/render/escape.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr std::size_t kColumns = 100;

/// Later lines start with `indent` spaces; the first is taken to have them already.
std::string wrapped(const std::string& text, std::size_t indent = 0) {
  std::string lines;
  std::size_t column = indent;
  for (const std::string& word : split(printable(text), ' ')) {
    const std::size_t length = character_count(word);
    if (!lines.empty()) {
      const bool fits = column + 1 + length <= kColumns;
      lines += fits ? " " : "\n" + std::string(indent, ' ');
      column = fits ? column + 1 : indent;
    }
    lines += word;
    column += length;
  }
  return lines + '\n';
}

/// Pads every column but the last. A table's rows stay on one line each, so that they can be searched.
std::string aligned(const std::vector<Row>& rows, bool wraps) {
  std::vector<std::size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (const std::size_t column : indices(row.size())) {
      widths[column] = std::max(widths[column], character_count(printable(row[column].text)) + 2);
    }
  }
  std::string lines;
  for (const Row& row : rows) {
    std::string line = wraps ? "  " : "";
    for (std::size_t column = 0; column + 1 < row.size(); ++column) {
      const std::string text = printable(row[column].text);
      line += text + std::string(widths[column] - character_count(text), ' ');
    }
    const std::string last = row.empty() ? "" : row.back().text;
    line += wraps ? wrapped(last, character_count(line)) : printable(last);
    lines += line.substr(0, line.find_last_not_of(" \n") + 1) + '\n';
  }
  return lines;
}

std::string terminal_of(const TableBlock& table) {
  std::vector<Row> rows = table.rows;
  rows.insert(rows.begin(), Row(table.header.begin(), table.header.end()));
  return aligned(rows, false);
}

std::string terminal_of(const FactsBlock& facts) {
  std::vector<Row> rows;
  rows.reserve(facts.rows.size());
  for (const auto& [label, text] : facts.rows) {
    rows.push_back({label, text});
  }
  return aligned(rows, true);
}

std::string terminal_of(const CodeBlock& code) {
  return printable_lines(code.text) + (code.text.ends_with('\n') ? "" : "\n");
}

std::string terminal_of(const VerdictBlock& verdict) { return wrapped(verdict.text); }
std::string terminal_of(const HeadingBlock& heading) { return wrapped(heading.text); }
std::string terminal_of(const ParagraphBlock& paragraph) { return wrapped(paragraph.text); }
std::string terminal_of(const FigureBlock& /*figure*/) { return {}; }
std::string terminal_of(const FormulaBlock& /*formula*/) { return {}; }
std::string terminal_of(const SummaryEndBlock& /*end*/) { return {}; }

}  // namespace

std::string to_terminal(const Document& document) {
  std::string text;
  bool after_heading = true;
  for (const DocumentBlock& block : document.blocks()) {
    if (std::holds_alternative<SummaryEndBlock>(block)) {
      break;
    }
    const std::string lines = std::visit([](const auto& each) { return terminal_of(each); }, block);
    if (!lines.empty()) {
      text += (after_heading ? "" : "\n") + lines;
      after_heading = std::holds_alternative<HeadingBlock>(block);
    }
  }
  return text;
}

}  // namespace certmdp
