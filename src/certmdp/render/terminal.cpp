#include <algorithm>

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
std::string aligned(const Json& rows, bool wraps) {
  std::vector<std::size_t> widths;
  for (const Json& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (const std::size_t column : indices(row.size())) {
      widths[column] = std::max(widths[column], character_count(printable(text_of(row.at(column)))) + 2);
    }
  }
  std::string lines;
  for (const Json& row : rows) {
    std::string line = wraps ? "  " : "";
    for (std::size_t column = 0; column + 1 < row.size(); ++column) {
      const std::string text = printable(text_of(row.at(column)));
      line += text + std::string(widths[column] - character_count(text), ' ');
    }
    const std::string last = row.empty() ? "" : text_of(row.back());
    line += wraps ? wrapped(last, character_count(line)) : printable(last);
    lines += line.substr(0, line.find_last_not_of(" \n") + 1) + '\n';
  }
  return lines;
}

std::string block_to_terminal(const Json& block) {
  const Json& type = block.at("type");
  if (type == "table") {
    Json rows = block.at("rows");
    rows.insert(rows.begin(), block.at("header"));
    return aligned(rows, false);
  }
  if (type == "facts") {
    return aligned(block.at("rows"), true);
  }
  if (type == "code") {
    return printable_lines(text_of(block)) + (text_of(block).ends_with('\n') ? "" : "\n");
  }
  return type == "figure" || type == "formula" ? "" : wrapped(text_of(block));
}

}  // namespace

std::string to_terminal(const Document& document) {
  std::string text;
  bool after_heading = true;
  for (const Json& block : document.blocks()) {
    if (block.at("type") == "end_summary") {
      break;
    }
    if (const std::string lines = block_to_terminal(block); !lines.empty()) {
      text += (after_heading ? "" : "\n") + lines;
      after_heading = block.at("type") == "heading";
    }
  }
  return text;
}

}  // namespace certmdp
