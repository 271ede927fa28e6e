#include "certmdp/formats/files/output_files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <deque>
#include <random>

#include "certmdp/formats/files/output_guard.hpp"
#include "certmdp/formats/files/output_target.hpp"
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

/// Not by the process id, which threads share, and so may runs on other machines that write in the same folder.
fs::path draft_path(const fs::path& folder) {
  std::random_device random;
  return folder / fmt::format(".certmdp-{:08x}{:08x}.part", random(), random());
}

void probe_folder(const fs::path& folder, const OutputTarget& target) {
  std::error_code error;
  if (fs::create_directories(folder, error); error) {
    target.refuse_to_write(error.message());
  }
  const fs::path probe = draft_path(folder);
  static_cast<void>(target.write_draft(probe, ""));
  fs::remove(probe, error);
}

/// A file may be writable in a folder that is not.
bool takes_draft(const OutputTarget& target) {
  std::error_code ignored;
  return !fs::exists(target.path, ignored) || access(target.path.parent_path().c_str(), W_OK) == 0;
}

void require_writable(const OutputTarget& target) {
  std::error_code ignored;
  if (target.descriptor) {
    const int flags = fcntl(*target.descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) {
      target.refuse_to_write("it is not open for writing");
    }
    return;
  }
  if (!target.shown.has_filename() || fs::is_directory(target.path, ignored)) {
    target.refuse_to_write("it is a folder, and a file's name is needed");
  }
  if (access(target.path.c_str(), W_OK) != 0 && (errno != ENOENT || target.is_stream)) {
    target.refuse_to_write();
  }
  if (!target.is_stream && takes_draft(target)) {
    probe_folder(target.path.parent_path(), target);
  }
}

/// A file on its way to its destination. Its draft goes with it.
class PendingFile {
 public:
  PendingFile(OutputTarget target, std::string_view bytes)
      : target_(std::move(target)), bytes_(bytes), draft_(draft_path(target_.path.parent_path())) {}
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile() { remove_draft(); }

  /// Even a draft that cannot replace its target shows that there is room.
  void write_draft() { can_replace_ = takes_draft(target_) && target_.write_draft(draft_, bytes_); }

  void deliver() const {
    // A file that is mounted by itself, as in a container, cannot be renamed over.
    if (can_replace_ && std::rename(draft_.c_str(), target_.path.c_str()) == 0) {
      return;
    }
    remove_draft();
    target_.write_in_place(bytes_);
  }

 private:
  void remove_draft() const { unlink(draft_.c_str()); }

  OutputTarget target_;
  std::string_view bytes_;
  fs::path draft_;
  bool can_replace_ = false;
};

}  // namespace

void require_writable_folder(const fs::path& folder) {
  if (folder.empty()) {
    refuse("the output folder has no name");
  }
  // "./" keeps a folder named "-" from standing for standard output.
  OutputTarget target("." / (folder.has_filename() ? folder : folder.parent_path()));
  target.shown = folder;
  probe_folder(target.path, target);
}

void require_writable_file(const fs::path& path) { require_writable(OutputTarget(path)); }

void write_files(const std::vector<OutputFile>& files, const std::vector<fs::path>& outdated) {
  const std::vector<const OutputFile*> needed = files_to_write(files);
  for (const OutputFile* file : needed) {
    if (const OutputTarget target(file->path); target.is_stream) {
      target.write_in_place(file->bytes);
    }
  }
  const HeldSignals held;
  std::deque<PendingFile> pending;
  for (const OutputFile* file : needed) {
    if (OutputTarget target(file->path); !target.is_stream) {
      require_writable(target);
      pending.emplace_back(std::move(target), file->bytes).write_draft();
    }
  }
  for (const fs::path& path : outdated) {
    if (unlink(path.c_str()) != 0 && errno != ENOENT) {
      refuse("{}: this file of an earlier report cannot be removed: {}", printable(path.string()),
             std::generic_category().message(errno));
    }
  }
  for (const PendingFile& file : pending) {
    file.deliver();
  }
}

}  // namespace certmdp
