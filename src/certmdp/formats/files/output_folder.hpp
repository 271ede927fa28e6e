#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "certmdp/formats/files/output_files.hpp"

namespace certmdp {

/// Call this before the work. Refuses a folder in which a report and its results.json cannot be written, or would
/// overwrite an input or another output. Standard output may be that results.json if it has `kResultContent`.
void reserve_report(const std::filesystem::path& folder);
inline constexpr const char* kResultContent = "--json";
/// Within a report's folder.
inline constexpr const char* kCertificateFolder = "certificate";

/// A folder that no other run writes in while this lives. It must exist.
class LockedFolder {
 public:
  explicit LockedFolder(std::filesystem::path path);
  LockedFolder(const LockedFolder&) = delete;
  LockedFolder& operator=(const LockedFolder&) = delete;
  ~LockedFolder();

  /// The SHA-256 of each file of a report, by its name within the folder.
  using FileList = std::map<std::string, std::string>;
  [[nodiscard]] FileList list_of(const std::vector<OutputFile>& report) const;
  /// What the report.html that is here now lists. Releases 1.0 and 1.1 listed nothing.
  [[nodiscard]] FileList listed_files() const;

  /// Writes the files of `report_files` and the `others`, and lists the former at the end of report.html.
  /// Removes what is left of the `earlier` report, but for an input and a file that someone has changed.
  /// With a new results.json, an earlier certificate goes too.
  void replace_report(const FileList& earlier, std::vector<OutputFile> report, std::vector<OutputFile> others) const;

 private:
  std::filesystem::path path_;
  int descriptor_;
};

}  // namespace certmdp
