#include "certmdp/io/output_files.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <fstream>
#include <iostream>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

namespace fs = std::filesystem;

/// Notes the signals that would end the program, and raises the last of them when it goes.
/// A handler works for every thread, which a signal mask would not.
class HeldSignals {
 public:
  HeldSignals() {
    for (std::size_t index = 0; index < kSignals.size(); ++index) {
      previous_.at(index) = std::signal(kSignals.at(index), [](int signal) { pending = signal; });
    }
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() {
    for (std::size_t index = 0; index < kSignals.size(); ++index) {
      static_cast<void>(std::signal(kSignals.at(index), previous_.at(index)));
    }
    if (const int signal = pending.exchange(0); signal != 0) {
      static_cast<void>(std::raise(signal));
    }
  }

 private:
  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP, SIGXFSZ};
  static inline std::atomic<int> pending{0};
  std::array<void (*)(int), kSignals.size()> previous_{};
};

[[noreturn]] void refuse_to_write(const fs::path& path, const std::string& cause) {
  refuse("{}: cannot be written: {}", printable(path.string()), cause);
}

/// A pipe or a device is written in place: renaming a file over it would destroy it.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return path == "-" || path == "/dev/stdout" || fs::is_other(path, ignored);
}

/// Follows a link, so that the link survives.
fs::path destination_of(const fs::path& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path), error);
  return error ? path : resolved;
}

fs::path draft_path(const fs::path& folder, std::size_t index) {
  return folder / fmt::format(".certmdp-{}-{}.part", getpid(), index);
}

void write_bytes(const fs::path& path, const std::string& bytes, const fs::path& shown) {
  std::ofstream stream(path, std::ios::binary);
  stream << bytes;
  stream.close();
  if (!stream) {
    refuse_to_write(shown, std::generic_category().message(errno));
  }
}

void make_folder(const fs::path& folder, const fs::path& shown) {
  std::error_code error;
  if (fs::create_directories(folder, error); error) {
    refuse_to_write(shown, error.message());
  }
}

void probe_folder(const fs::path& folder, const fs::path& shown) {
  make_folder(folder, shown);
  write_bytes(draft_path(folder, 0), "", shown);
  fs::remove(draft_path(folder, 0));
}

}  // namespace

void require_writable_folder(const fs::path& folder) {
  if (folder.empty()) {
    refuse("the output folder has no name");
  }
  probe_folder(folder, folder);
}

void require_writable_file(const fs::path& path) {
  std::error_code ignored;
  if (path.empty() || fs::is_directory(path, ignored)) {
    refuse_to_write(path, "it is a folder, and a file's name is needed");
  }
  if (!is_stream(path)) {
    probe_folder(destination_of(path).parent_path(), path);
  }
}

void write_files(const std::vector<OutputFile>& files) {
  for (const OutputFile& file : files) {
    if (file.path == "-" || file.path == "/dev/stdout") {
      std::cout << file.bytes << std::flush;
    } else if (is_stream(file.path)) {
      write_bytes(file.path, file.bytes, file.path);
    }
  }
  const HeldSignals held;
  std::vector<std::pair<fs::path, fs::path>> renames;
  try {
    for (const OutputFile& file : files) {
      if (!is_stream(file.path)) {
        require_writable_file(file.path);
        const fs::path destination = destination_of(file.path);
        renames.emplace_back(draft_path(destination.parent_path(), renames.size() + 1), destination);
        write_bytes(renames.back().first, file.bytes, file.path);
      }
    }
    for (const auto& [draft, destination] : renames) {
      std::error_code error;
      if (fs::rename(draft, destination, error); error) {
        refuse_to_write(destination, error.message());
      }
    }
  } catch (const InputError&) {
    for (const auto& [draft, destination] : renames) {
      std::error_code ignored;
      fs::remove(draft, ignored);
    }
    throw;
  }
}

}  // namespace certmdp
