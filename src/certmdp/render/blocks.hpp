#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "certmdp/render/plot.hpp"

namespace certmdp {

enum class Tone { plain, good, warning, bad };

std::string_view tone_name(Tone tone);

struct Cell {
  Cell() = default;
  // NOLINTBEGIN(google-explicit-constructor): a row is written as a list of texts.
  Cell(std::string text, Tone tone = Tone::plain, std::string anchor = {})
      : text(std::move(text)), tone(tone), anchor(std::move(anchor)) {}
  Cell(const char* text) : text(text) {}
  // NOLINTEND(google-explicit-constructor)

  [[nodiscard]] bool is_plain() const { return tone == Tone::plain && anchor.empty(); }

  std::string text;
  Tone tone = Tone::plain;
  /// Links to the heading with this anchor.
  std::string anchor;
};

using Row = std::vector<Cell>;
using Facts = std::vector<std::pair<std::string, std::string>>;

struct VerdictBlock {
  std::string text;
  Tone tone = Tone::plain;
};

struct HeadingBlock {
  /// Level 1 is the document's title.
  static constexpr long kTopLevel = 2;
  static constexpr long kDeepestLevel = 4;

  std::string text;
  long level = kTopLevel;
  std::string anchor;
};

struct ParagraphBlock {
  std::string text;
};

struct FactsBlock {
  Facts rows;
};

struct TableBlock {
  std::vector<std::string> header;
  std::vector<Row> rows;
};

struct CodeBlock {
  std::string text;
};

struct FormulaBlock {
  std::string tex;
};

struct FigureBlock {
  std::string name;
  std::string caption;
  Plot plot;
};

struct SummaryEndBlock {};

using DocumentBlock = std::variant<VerdictBlock, HeadingBlock, ParagraphBlock, FactsBlock, TableBlock, CodeBlock,
                                   FormulaBlock, FigureBlock, SummaryEndBlock>;

}  // namespace certmdp
