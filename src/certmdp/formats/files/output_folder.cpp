#include "certmdp/formats/files/output_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <iterator>
#include <sstream>
#include <thread>
#include <utility>

#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/formats/files/output_guard.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr const char* kListingPage = "report.html";
constexpr std::string_view kListHeading = "<!-- The files of this report, with their SHA-256:\n";

bool stays_within_folder(const std::filesystem::path& name) {
  return name.is_relative() && std::ranges::count(name, std::filesystem::path("..")) == 0;
}

/// Nothing if the folder is not a certificate's.
std::vector<std::filesystem::path> certificate_contents(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  std::error_code missing;
  if (std::filesystem::exists(folder / "certificate.json", missing) && !std::filesystem::is_symlink(folder, missing)) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, missing)) {
      if (entry.is_symlink(missing) || !entry.is_directory(missing)) {
        files.push_back(entry.path());
      }
    }
  }
  return files;
}

}  // namespace

void reserve_report(const std::filesystem::path& folder) {
  require_writable_folder(folder);
  for (const auto& [name, content] :
       {std::pair("results.json", kResultContent), {kListingPage, ""}, {"report.md", ""}}) {
    reserve_output(folder / name, printable((folder / name).string()), content);
    require_writable_file(folder / name);
  }
}

LockedFolder::LockedFolder(std::filesystem::path path)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
  // Finished work is never given up for a lock: some file systems have none, and `flock DIR certmdp` never frees it.
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(20);
  while (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK &&
         std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

LockedFolder::~LockedFolder() {
  if (descriptor_ >= 0) {
    close(descriptor_);
  }
}

LockedFolder::FileList LockedFolder::list_of(const std::vector<OutputFile>& report) const {
  FileList list;
  for (const OutputFile& file : report) {
    if (file.path != path_ / kListingPage) {
      list[file.path.lexically_relative(path_).string()] = sha256(file.bytes);
    }
  }
  return list;
}

LockedFolder::FileList LockedFolder::listed_files() const {
  const std::string page = bytes_on_disk(path_ / kListingPage).value_or("");
  FileList list;
  if (const std::size_t start = page.rfind(kListHeading); start != std::string::npos) {
    std::istringstream words(page.substr(start + kListHeading.size()));
    for (std::string hash, name; words >> hash >> name;) {
      list[name] = hash;
    }
  }
  return list;
}

void LockedFolder::replace_report(const FileList& earlier, std::vector<OutputFile> report,
                                  std::vector<OutputFile> others) const {
  FileList list = list_of(report);
  std::vector<OutputFile> files = std::move(report);
  std::ranges::move(others, std::back_inserter(files));
  std::vector<std::filesystem::path> outdated;
  const auto is_replaced = [&](const std::filesystem::path& path) {
    return std::ranges::any_of(files, [&](const OutputFile& file) {
      std::error_code missing;
      return std::filesystem::equivalent(file.path, path, missing);
    });
  };
  if (std::ranges::count(files, path_ / "results.json", &OutputFile::path) > 0) {
    outdated = certificate_contents(path_ / kCertificateFolder);
    std::erase_if(outdated, [&](const std::filesystem::path& path) { return is_input(path) || is_replaced(path); });
  }
  for (const auto& [name, hash] : earlier) {
    const std::filesystem::path path = path_ / name;
    if (!stays_within_folder(name) || is_replaced(path)) {
      continue;
    }
    if (is_input(path)) {
      list.emplace(name, hash);  // For a later run to remove.
    } else if (const std::optional<std::string> bytes = bytes_on_disk(path); bytes && sha256(*bytes) == hash) {
      outdated.push_back(path);
    }
  }
  std::string& page = std::ranges::find(files, path_ / kListingPage, &OutputFile::path)->bytes;
  page += kListHeading;
  for (const auto& [name, hash] : list) {
    page += fmt::format("{}  {}\n", hash, name);
  }
  page += "-->\n";
  write_files(files, outdated);
  for (std::filesystem::path path : outdated) {
    do {
      path = path.parent_path();
    } while (rmdir(path.c_str()) == 0);  // Only if it is empty, which the report's own folder is not.
  }
}

}  // namespace certmdp
