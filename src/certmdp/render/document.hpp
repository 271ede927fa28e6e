#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "certmdp/formats/files/output_files.hpp"
#include "certmdp/render/blocks.hpp"
#include "certmdp/render/plot.hpp"

namespace certmdp {

/// A report, apart from its format. All its text is plain: each format escapes it.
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
  /// Beside Markdown it becomes figures/NAME.svg.
  void figure(const std::string& name, const std::string& caption, Plot plot);
  /// The blocks of another document, without its title and attachments.
  void append(const Document& part);
  void add(DocumentBlock block);
  /// The terminal shows nothing after this.
  void end_summary();

  /// A further file for the report's folder. `path` must not come from a user.
  void attach(const std::string& path, std::string bytes) { attachments_.push_back({path, std::move(bytes)}); }

  [[nodiscard]] const std::string& title() const { return title_; }
  [[nodiscard]] const std::vector<DocumentBlock>& blocks() const { return blocks_; }
  [[nodiscard]] const std::vector<OutputFile>& attachments() const { return attachments_; }

 private:
  std::string title_;
  std::vector<DocumentBlock> blocks_;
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
