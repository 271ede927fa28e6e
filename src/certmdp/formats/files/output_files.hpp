#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace certmdp {

struct OutputFile {
  std::filesystem::path path;
  std::string bytes;
};

// Call these before the work starts, so that a bad destination costs nothing.
/// Creates the folder if need be, and refuses one that cannot be written.
void require_writable_folder(const std::filesystem::path& folder);
void require_writable_file(const std::filesystem::path& path);

/// Writes every file beside its destination, and only then renames them all, with interruptions held back.
/// A failure or Ctrl-C leaves the earlier files as they were. The path "-" is standard output.
/// A file keeps its mode, its owner and its links, and a descriptor such as /dev/fd/3 is written as it was opened.
/// Refuses to overwrite an input or another of the files. The `outdated` files are removed in the same step.
void write_files(const std::vector<OutputFile>& files, const std::vector<std::filesystem::path>& outdated = {});

}  // namespace certmdp
