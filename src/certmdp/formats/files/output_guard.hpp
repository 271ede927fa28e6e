#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/formats/files/output_files.hpp"

namespace certmdp {

/// While one lives, its thread's inputs and reserved outputs are remembered, and the second of two that clash is
/// refused. Files are compared by what they are, and not by their names. An inner guard starts afresh.
class OutputGuard {
 public:
  OutputGuard();
  OutputGuard(const OutputGuard&) = delete;
  OutputGuard& operator=(const OutputGuard&) = delete;
  ~OutputGuard();

  struct Record;

 private:
  std::unique_ptr<Record> record_;
  Record* outer_;
};

/// `read_input` calls this. The path "-" is standard input.
void note_input(const std::string& path);
bool is_input(const std::filesystem::path& path);

/// Call this before the work. `name` is for the message. Outputs that say that they have the same `content` may share
/// a file.
void reserve_output(const std::filesystem::path& path, const std::string& name, const std::string& content = {});

/// The last check, for names that only the work has settled. Leaves out a file whose bytes an input or an earlier file
/// has in that place already, and refuses any other clash.
std::vector<const OutputFile*> files_to_write(const std::vector<OutputFile>& files);

/// Nothing unless it is a regular file that can be read. This does not make it an input.
std::optional<std::string> bytes_on_disk(const std::filesystem::path& path);

}  // namespace certmdp
