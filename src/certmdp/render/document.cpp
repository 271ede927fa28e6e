#include "certmdp/render/document.hpp"

#include <algorithm>
#include <array>

#include "certmdp/render/escape.hpp"
#include "certmdp/render/svg.hpp"

namespace certmdp {

std::string_view tone_name(Tone tone) {
  constexpr std::array<std::string_view, 4> kNames{"plain", "good", "warning", "bad"};
  return kNames.at(static_cast<std::size_t>(tone));
}

void Document::add(DocumentBlock block) { blocks_.push_back(std::move(block)); }

void Document::verdict(Tone tone, const std::string& text) { add(VerdictBlock{text, tone}); }

void Document::heading(const std::string& text, int level, const std::string& anchor) {
  add(HeadingBlock{text, std::clamp<long>(level, HeadingBlock::kTopLevel, HeadingBlock::kDeepestLevel), anchor});
}

void Document::paragraph(const std::string& text) { add(ParagraphBlock{text}); }
void Document::code(const std::string& text) { add(CodeBlock{text}); }
void Document::end_summary() { add(SummaryEndBlock{}); }

void Document::formula(const std::string& tex) {
  if (!tex.empty()) {
    add(FormulaBlock{tex});
  }
}

void Document::facts(const Facts& facts) {
  Facts rows = facts;
  std::erase_if(rows, [](const auto& row) { return row.second.empty(); });
  if (!rows.empty()) {
    add(FactsBlock{std::move(rows)});
  }
}

void Document::table(const std::vector<std::string>& header, const std::vector<Row>& rows) {
  add(TableBlock{header, rows});
}

void Document::figure(const std::string& name, const std::string& caption, Plot plot) {
  add(FigureBlock{name, caption, std::move(plot)});
}

void Document::append(const Document& part) { blocks_.insert(blocks_.end(), part.blocks_.begin(), part.blocks_.end()); }

std::vector<OutputFile> report_files(const Document& document, const std::filesystem::path& folder) {
  std::vector<OutputFile> files{{folder / "report.html", to_html(document)},
                                {folder / "report.md", to_markdown(document)}};
  for (const DocumentBlock& block : document.blocks()) {
    if (const auto* figure = std::get_if<FigureBlock>(&block); figure != nullptr) {
      files.push_back({folder / "figures" / (slug(figure->name) + ".svg"), to_svg(figure->plot, figure->caption)});
    }
  }
  for (const OutputFile& attachment : document.attachments()) {
    files.push_back({folder / attachment.path, attachment.bytes});
  }
  return files;
}

}  // namespace certmdp
