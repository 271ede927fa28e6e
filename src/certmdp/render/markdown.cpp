#include <fmt/core.h>

#include <algorithm>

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

std::string row_to_markdown(const Json& cells) {
  std::string line = "|";
  for (const Json& cell : cells) {
    std::string text = markdown_escaped(text_of(cell));
    if (const std::string anchor = slug(attribute_of(cell, "anchor")); !anchor.empty()) {
      text = fmt::format("[{}](#{})", text, anchor);
    }
    line += fmt::format(" {0}{1}{0} |", attribute_of(cell, "tone") == "bad" ? "**" : "", text);
  }
  return line + '\n';
}

std::string block_to_markdown(const Json& block) {
  const Json& type = block.at("type");
  std::string lines;
  if (type == "table") {
    lines = row_to_markdown(block.at("header")) + "|";
    for (std::size_t column = 0; column < block.at("header").size(); ++column) {
      lines += "---|";
    }
    lines += '\n';
  }
  if (block.contains("rows")) {
    for (const Json& row : block.at("rows")) {
      lines += type == "table" ? row_to_markdown(row)
                               : fmt::format("- **{}:** {}\n", markdown_escaped(text_of(row.at(0))),
                                             markdown_escaped(text_of(row.at(1))));
    }
    return lines;
  }
  if (type == "code" || type == "formula") {
    return fenced(text_of(block), type == "code" ? "text" : "math");
  }
  const std::string text = markdown_escaped(text_of(block));
  if (type == "heading") {
    return fmt::format("{} {}\n", std::string(std::clamp<std::size_t>(block.at("level"), 2, 4), '#'), text);
  }
  if (type == "figure") {
    return fmt::format("![{0}](figures/{1}.svg)\n\n{0}\n", text, slug(attribute_of(block, "name")));
  }
  return text.empty() ? "" : fmt::format("{}{}\n", type == "verdict" ? "> " : "", text);
}

}  // namespace

std::string to_markdown(const Document& document) {
  std::string markdown = "# " + markdown_escaped(document.title()) + '\n';
  for (const Json& block : document.blocks()) {
    const std::string lines = block_to_markdown(block);
    markdown += lines.empty() ? "" : '\n' + lines;
  }
  return markdown;
}

}  // namespace certmdp
