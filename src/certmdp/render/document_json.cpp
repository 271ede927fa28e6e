#include "certmdp/render/document_json.hpp"

#include "certmdp/formats/json/json.hpp"
#include "certmdp/render/plot_json.hpp"
#include "certmdp/render/variant_json.hpp"
#include "certmdp/support/indices.hpp"

namespace certmdp {
namespace {

bool is_figure_name(const std::string& name) {
  constexpr std::size_t kLongest = 200;
  return !name.empty() && name.size() <= kLongest && name.find_first_of("/\\") == std::string::npos &&
         !name.starts_with('.');
}

}  // namespace

static void map_json(const JsonSlot& json, Tone& tone) {
  json.word(tone, {Tone::plain, Tone::good, Tone::warning, Tone::bad}, tone_name);
}

/// A plain cell is only its text.
static void map_json(const JsonSlot& json, Cell& cell) {
  if (json.is_read() ? !json.source().is_object() : cell.is_plain()) {
    map_json(json, cell.text);
    return;
  }
  json.field("text", cell.text);
  json.field("tone", cell.tone);
  json.field("anchor", cell.anchor);
}

static void map_json(const JsonSlot& json, VerdictBlock& verdict) {
  json.field("text", verdict.text);
  json.field("tone", verdict.tone);
}

static void map_json(const JsonSlot& json, HeadingBlock& heading) {
  json.field("text", heading.text);
  json.field("level", heading.level);
  if (json.is_read() && (heading.level < HeadingBlock::kTopLevel || heading.level > HeadingBlock::kDeepestLevel)) {
    json.member("level").reject("a heading's level is 2, 3 or 4");
  }
  json.field("anchor", heading.anchor);
}

static void map_json(const JsonSlot& json, TableBlock& table) {
  json.field("header", table.header);
  json.field("rows", table.rows);
  for (const std::size_t row : indices(table.rows.size())) {
    if (json.is_read() && table.rows[row].size() != table.header.size()) {
      json.member("rows").item(row).reject("a cell is needed for each column");
    }
  }
}

static void map_json(const JsonSlot& json, FigureBlock& figure) {
  json.field("text", figure.caption);
  json.field("name", figure.name);
  if (json.is_read() && !is_figure_name(figure.name)) {
    json.member("name").reject("a short file name without a folder is needed here");
  }
  json.field("plot", figure.plot);
}

static void map_json(const JsonSlot& json, ParagraphBlock& paragraph) { json.field("text", paragraph.text); }
static void map_json(const JsonSlot& json, FactsBlock& facts) { json.field("rows", facts.rows); }
static void map_json(const JsonSlot& json, CodeBlock& code) { json.field("text", code.text); }
static void map_json(const JsonSlot& json, FormulaBlock& formula) { json.field("text", formula.tex); }
static void map_json(const JsonSlot& json, SummaryEndBlock& /*end*/) { json.derived_field("text", std::string()); }

static void map_json(const JsonSlot& json, DocumentBlock& block) {
  static const std::vector<Named<DocumentBlock>> kinds{
      {"verdict", VerdictBlock{}}, {"heading", HeadingBlock{}}, {"paragraph", ParagraphBlock{}},
      {"facts", FactsBlock{}},     {"table", TableBlock{}},     {"code", CodeBlock{}},
      {"formula", FormulaBlock{}}, {"figure", FigureBlock{}},   {"end_summary", SummaryEndBlock{}}};
  map_variant(json, block, kinds);
}

void map_json(const JsonSlot& json, Document& document) {
  std::vector<DocumentBlock> blocks = document.blocks();
  map_json(json, blocks);
  if (json.is_read()) {
    document = Document();
    for (DocumentBlock& block : blocks) {
      document.add(std::move(block));
    }
  }
}

}  // namespace certmdp
