#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "app/command.hpp"
#include "certmdp/formats/files/output_files.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// --json and --out.
std::vector<Option> output_options(const std::string& default_folder = {});

/// Call this before the work. Refuses the file that an option names if it cannot be written, or would overwrite an
/// input or another output.
void reserve_file(const std::string& option, const std::string& path);

/// Writes the report of a saved result. If the folder has the results.json of another run, it replaces that too, or
/// refuses.
void save_report_of(const Json& result, const Document& report, const std::filesystem::path& folder, bool may_replace);

/// Where a command's result goes. Make it once, before the work: it refuses a destination that cannot be used, among
/// them those of --csv, --svg and --witness.
class Output {
 public:
  explicit Output(const Arguments& arguments, const std::string& default_folder = {});

  /// Reserves a further name in the folder, if there is one. `option` names a file with the same bytes.
  void reserve(const std::string& name, const std::string& option = {}) const;

  /// Saves the result, its report and `more_files` together, and prints the report's summary, or else `text`.
  /// Move a large result in.
  template <typename Result>
  // NOLINTNEXTLINE(performance-unnecessary-value-param): `more_files` is moved on, which it misses in a template.
  void deliver(Result result, Document (*report)(const Result&), std::vector<OutputFile> more_files = {},
               const std::optional<std::string>& text = {}) const {
    const Document document = folder_ || (prints_summary(more_files) && !text) ? report(result) : Document();
    publish(folder_ || as_json_ ? saved_text(std::move(result)) : "", document, std::move(more_files), text);
  }

  /// `text` is the shard's file.
  void deliver_shard(const Shard& shard, const std::string& text) const;

 private:
  [[nodiscard]] bool prints_summary(const std::vector<OutputFile>& more_files) const;
  void publish(const std::string& json, const Document& report, std::vector<OutputFile> files,
               const std::optional<std::string>& text) const;

  bool as_json_;
  bool is_shard_;
  std::optional<std::filesystem::path> folder_;
};

/// For `Command::report`.
template <typename Result, Document (*Report)(const Result&)>
Document report_of_saved(const Json& saved) {
  return Report(read_saved<Result>(saved));
}

}  // namespace certmdp
