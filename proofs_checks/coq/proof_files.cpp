#include "proofs_checks/coq/proof_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <functional>
#include <map>
#include <string_view>

#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::string bundled_text(const std::string& path) {
  static const std::map<std::string, std::string_view> texts{
#include "bundled_proofs.inc"
  };
  if (!texts.contains(path)) {
    refuse("this certmdp was built without proofs_checks/formal/{}", path);
  }
  return std::string(texts.at(path));
}

bool is_coq_identifier(const std::string& word) {
  const auto fits = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
  return !word.empty() && std::ranges::all_of(word, fits);
}

std::vector<ProofFile> listed_proofs(const std::function<std::string(const std::string&)>& text_of) {
  const std::string project = text_of("_CoqProject");
  std::vector<ProofFile> files;
  for (const std::string_view line : lines_of(project)) {
    const std::string path(trimmed(line.substr(0, line.find('#'))));
    if (!path.ends_with(".v") || std::ranges::count(files, path, &ProofFile::path) > 0) {
      continue;
    }
    const std::vector<std::string> parts = split(std::filesystem::path(path).replace_extension().string(), '/');
    if (!std::ranges::all_of(parts, is_coq_identifier) || joined(parts, "/") + ".v" != path) {
      refuse("_CoqProject lists \"{}\"; a line must name one file within the folder, in letters, digits and _",
             excerpt(path));
    }
    files.push_back({path, text_of(path)});
  }
  for (const std::string_view needed : {"Statements.v", "Theorems.v"}) {
    if (std::ranges::count(files, needed, &ProofFile::path) == 0) {
      refuse("_CoqProject does not list {}", needed);
    }
  }
  return files;
}

}  // namespace

std::vector<ProofFile> bundled_proofs() { return listed_proofs(bundled_text); }

std::vector<ProofFile> proofs_in(const std::string& folder) {
  return listed_proofs(
      [&](const std::string& path) { return read_input((std::filesystem::path(folder) / path).string()).bytes; });
}

FormalPlan formal_plan(const std::vector<ProofFile>& files) {
  FormalPlan formal;
  formal.files.reserve(files.size());
  for (const ProofFile& file : files) {
    formal.files.push_back({file.path, sha256(file.text)});
  }
  // The meaning of every theorem is in these three, unless another file takes the name of one.
  for (const char* name : {"Finite.v", "Definitions.v", "Statements.v"}) {
    const auto has_name = [&](const ProofFile& file) { return std::filesystem::path(file.path).filename() == name; };
    const auto found = std::ranges::find(files, name, &ProofFile::path);
    if (found == files.end() || found->text != bundled_text(name) || std::ranges::count_if(files, has_name) > 1) {
      formal.changed_statements.emplace_back(name);
    }
  }
  return formal;
}

std::string folder_hash(const FormalPlan& formal) {
  std::string listing;
  for (const Source& file : formal.files) {
    listing += fmt::format("{}  {}\n", file.sha256, file.name);
  }
  return sha256(listing);
}

}  // namespace certmdp
