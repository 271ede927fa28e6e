#include <fmt/core.h>

#include <variant>

#include "certmdp/render/blocks.hpp"
#include "certmdp/render/document.hpp"
#include "certmdp/render/escape.hpp"

namespace certmdp {
namespace {

/// The fence is longer than any run of backticks in the text.
std::string fenced(const std::string& text, std::string_view language) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) {
    fence += fence;
  }
  return fmt::format("{0}{1}\n{2}{3}{0}\n", fence, language, printable_lines(text), text.ends_with('\n') ? "" : "\n");
}

std::string row_to_markdown(const Row& cells) {
  std::string line = "|";
  for (const Cell& cell : cells) {
    std::string text = markdown_escaped(cell.text);
    if (!cell.anchor.empty()) {
      text = fmt::format("[{}](#{})", text, slug(cell.anchor));
    }
    line += fmt::format(" {0}{1}{0} |", cell.tone == Tone::bad ? "**" : "", text);
  }
  return line + '\n';
}

std::string line_unless_empty(std::string_view prefix, const std::string& text) {
  const std::string escaped = markdown_escaped(text);
  return escaped.empty() ? "" : fmt::format("{}{}\n", prefix, escaped);
}

std::string markdown_of(const TableBlock& table) {
  std::string lines = row_to_markdown(Row(table.header.begin(), table.header.end())) + "|";
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    lines += "---|";
  }
  lines += '\n';
  for (const Row& row : table.rows) {
    lines += row_to_markdown(row);
  }
  return lines;
}

std::string markdown_of(const FactsBlock& facts) {
  std::string lines;
  for (const auto& [label, text] : facts.rows) {
    lines += fmt::format("- **{}:** {}\n", markdown_escaped(label), markdown_escaped(text));
  }
  return lines;
}

std::string markdown_of(const HeadingBlock& heading) {
  return fmt::format("{} {}\n", std::string(static_cast<std::size_t>(heading.level), '#'),
                     markdown_escaped(heading.text));
}

std::string markdown_of(const FigureBlock& figure) {
  return fmt::format("![{0}](figures/{1}.svg)\n\n{0}\n", markdown_escaped(figure.caption), slug(figure.name));
}

std::string markdown_of(const VerdictBlock& verdict) { return line_unless_empty("> ", verdict.text); }
std::string markdown_of(const ParagraphBlock& paragraph) { return line_unless_empty("", paragraph.text); }
std::string markdown_of(const CodeBlock& code) { return fenced(code.text, "text"); }
std::string markdown_of(const FormulaBlock& formula) { return fenced(formula.tex, "math"); }
std::string markdown_of(const SummaryEndBlock& /*end*/) { return {}; }

}  // namespace

std::string to_markdown(const Document& document) {
  std::string markdown = "# " + markdown_escaped(document.title()) + '\n';
  for (const DocumentBlock& block : document.blocks()) {
    const std::string lines = std::visit([](const auto& each) { return markdown_of(each); }, block);
    if (!lines.empty()) {
      markdown += '\n' + lines;
    }
  }
  return markdown;
}

}  // namespace certmdp
