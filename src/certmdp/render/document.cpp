#include "certmdp/render/document.hpp"

#include <array>

#include "certmdp/render/escape.hpp"
#include "certmdp/render/svg.hpp"

namespace certmdp {
namespace {

std::string_view tone_name(Tone tone) {
  constexpr std::array<std::string_view, 4> kNames{"plain", "good", "warning", "bad"};
  return kNames.at(static_cast<std::size_t>(tone));
}

Json text_block(std::string_view type, const std::string& text) { return {{"type", type}, {"text", text}}; }

}  // namespace

void Document::verdict(Tone tone, const std::string& text) {
  blocks_.push_back(text_block("verdict", text));
  blocks_.back()["tone"] = tone_name(tone);
}

void Document::heading(const std::string& text, int level, const std::string& anchor) {
  blocks_.push_back(text_block("heading", text));
  blocks_.back()["level"] = level;
  blocks_.back()["anchor"] = anchor;
}

void Document::paragraph(const std::string& text) { blocks_.push_back(text_block("paragraph", text)); }
void Document::code(const std::string& text) { blocks_.push_back(text_block("code", text)); }
void Document::end_summary() { blocks_.push_back(text_block("end_summary", "")); }

void Document::formula(const std::string& tex) {
  if (!tex.empty()) {
    blocks_.push_back(text_block("formula", tex));
  }
}

void Document::facts(const Facts& facts) {
  Json rows = Json::array();
  for (const auto& [label, text] : facts) {
    if (!text.empty()) {
      rows.push_back(Json::array({label, text}));
    }
  }
  if (!rows.empty()) {
    blocks_.push_back({{"type", "facts"}, {"rows", rows}});
  }
}

void Document::table(const std::vector<std::string>& header, const std::vector<Row>& rows) {
  Json block{{"type", "table"}, {"header", header}, {"rows", Json::array()}};
  for (const Row& row : rows) {
    Json cells = Json::array();
    for (const Cell& cell : row) {
      const bool is_plain = cell.tone == Tone::plain && cell.anchor.empty();
      cells.push_back(is_plain ? Json(cell.text)
                               : Json{{"text", cell.text}, {"tone", tone_name(cell.tone)}, {"anchor", cell.anchor}});
    }
    block["rows"].push_back(std::move(cells));
  }
  blocks_.push_back(std::move(block));
}

void Document::figure(const std::string& name, const std::string& caption, Json plot) {
  blocks_.push_back(text_block("figure", caption));
  blocks_.back()["name"] = name;
  blocks_.back()["plot"] = std::move(plot);
}

void Document::append(const Json& blocks) {
  for (const Json& block : blocks) {
    blocks_.push_back(block);
  }
}

std::vector<OutputFile> report_files(const Document& document, const std::filesystem::path& folder) {
  std::vector<OutputFile> files{{folder / "report.html", to_html(document)},
                                {folder / "report.md", to_markdown(document)}};
  for (const Json& block : document.blocks()) {
    if (block.at("type") == "figure") {
      files.push_back({folder / "figures" / (slug(block.at("name").get<std::string>()) + ".svg"),
                       to_svg(block.at("plot"), block.at("text").get<std::string>())});
    }
  }
  for (const OutputFile& attachment : document.attachments()) {
    files.push_back({folder / attachment.path, attachment.bytes});
  }
  return files;
}

}  // namespace certmdp
