#pragma once

#include <string>
#include <utility>
#include <vector>

#include "certmdp/formats/files/output_files.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {

enum class Tone { plain, good, warning, bad };

struct Cell {
  // NOLINTBEGIN(google-explicit-constructor): a row is written as a list of texts.
  Cell(std::string text, Tone tone = Tone::plain, std::string anchor = {})
      : text(std::move(text)), tone(tone), anchor(std::move(anchor)) {}
  Cell(const char* text) : text(text) {}
  // NOLINTEND(google-explicit-constructor)

  std::string text;
  Tone tone = Tone::plain;
  /// Links to the heading with this anchor.
  std::string anchor;
};

using Row = std::vector<Cell>;
using Facts = std::vector<std::pair<std::string, std::string>>;

/// A report, apart from its format. All its text is plain: each format escapes it.
/// Its blocks are JSON, so that a result can store a part of a report and `append` it later.
class Document {
 public:
  explicit Document(std::string title = {}) : title_(std::move(title)) {}

  /// The answer in a sentence or two, set apart.
  void verdict(Tone tone, const std::string& text);
  void heading(const std::string& text, int level = 2, const std::string& anchor = {});
  void paragraph(const std::string& text);
  /// Labelled lines. An empty text is left out.
  void facts(const Facts& facts);
  void table(const std::vector<std::string>& header, const std::vector<Row>& rows);
  void code(const std::string& text);
  /// In the part of TeX that mathml.cpp knows.
  void formula(const std::string& tex);
  /// A plot of plot.hpp. Beside Markdown it becomes figures/NAME.svg.
  void figure(const std::string& name, const std::string& caption, Json plot);
  void append(const Json& blocks);
  /// The terminal shows nothing after this.
  void end_summary();

  /// A further file for the report's folder. `path` must not come from a user.
  void attach(const std::string& path, std::string bytes) { attachments_.push_back({path, std::move(bytes)}); }

  [[nodiscard]] const std::string& title() const { return title_; }
  [[nodiscard]] const Json& blocks() const { return blocks_; }
  [[nodiscard]] const std::vector<OutputFile>& attachments() const { return attachments_; }

 private:
  std::string title_;
  Json blocks_ = Json::array();
  std::vector<OutputFile> attachments_;
};

/// One file that needs nothing else: no script, font or image from elsewhere.
std::string to_html(const Document& document);
std::string to_markdown(const Document& document);
/// The summary, without figures and formulas.
std::string to_terminal(const Document& document);

/// report.html, report.md, its figures and the attachments, within `folder`.
std::vector<OutputFile> report_files(const Document& document, const std::filesystem::path& folder);

}  // namespace certmdp
