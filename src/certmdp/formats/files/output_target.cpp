#include "certmdp/formats/files/output_target.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <iostream>

#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// An open file of our own.
class OpenedFile {
 public:
  OpenedFile(const OutputTarget& target, const std::filesystem::path& path, int flags, mode_t mode = 0)
      : target_(target), descriptor_(open(path.c_str(), flags | O_WRONLY | O_CLOEXEC, mode)) {
    if (descriptor_ < 0) {
      target.refuse_to_write();
    }
  }
  OpenedFile(const OpenedFile&) = delete;
  OpenedFile& operator=(const OpenedFile&) = delete;
  ~OpenedFile() {
    if (descriptor_ >= 0) {
      close(descriptor_);
    }
  }

  [[nodiscard]] int descriptor() const { return descriptor_; }
  /// Some file systems report a failed write only here.
  void finish() {
    if (close(std::exchange(descriptor_, -1)) != 0) {
      target_.refuse_to_write();
    }
  }

 private:
  const OutputTarget& target_;
  int descriptor_;
};

void write_all(const OutputTarget& target, int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) {
      target.refuse_to_write();
    }
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
}

/// Access lists are among these. Says whether all were copied.
bool copy_attributes([[maybe_unused]] const std::filesystem::path& from, [[maybe_unused]] int to) {
#ifdef __linux__
  constexpr std::size_t kMostBytes = 1 << 16;
  std::string names(kMostBytes, '\0');
  names.resize(static_cast<std::size_t>(std::max<ssize_t>(listxattr(from.c_str(), names.data(), names.size()), 0)));
  std::string value(kMostBytes, '\0');
  for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
    const ssize_t size = getxattr(from.c_str(), &names[at], value.data(), value.size());
    if (size < 0 || fsetxattr(to, &names[at], value.data(), static_cast<std::size_t>(size), 0) != 0) {
      return false;
    }
  }
#endif
  return true;
}

bool is_descriptor_folder(const std::filesystem::path& folder) {
  return folder == "/dev/fd" || (folder.filename() == "fd" && folder.string().starts_with("/proc/"));
}

std::optional<int> own_descriptor(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::string name = path.filename().string();
  int number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  const bool is_own = path.parent_path() == std::filesystem::weakly_canonical("/dev/fd", ignored);
  return is_own && error == std::errc() && end == name.data() + name.size() ? std::optional(number) : std::nullopt;
}

}  // namespace

OutputTarget::OutputTarget(const std::filesystem::path& given) : shown(given) {
  namespace fs = std::filesystem;
  if (given == "-" || given == "/dev/stdout") {
    descriptor = STDOUT_FILENO;
    is_stream = true;
    return;
  }
  constexpr int kMostLinks = 40;
  std::error_code error;
  path = fs::absolute(given, error);
  if (error) {
    refuse_to_write(error.message());
  }
  for (int links = 0; links <= kMostLinks; ++links) {
    if (const fs::path folder = fs::weakly_canonical(path.parent_path(), error); !error) {
      path = folder / path.filename();
    }
    if (is_descriptor_folder(path.parent_path())) {
      descriptor = own_descriptor(path);
      is_stream = true;
      return;
    }
    const fs::path next = fs::read_symlink(path, error);
    if (error) {
      is_stream = fs::is_other(path, error);
      return;
    }
    path = path.parent_path() / next;
  }
  refuse_to_write("its links form a loop");
}

void OutputTarget::refuse_to_write(std::string_view cause) const {
  refuse("{}: cannot be written: {}", printable(shown.string()), cause);
}

void OutputTarget::refuse_to_write() const { refuse_to_write(std::generic_category().message(errno)); }

void OutputTarget::write_in_place(std::string_view bytes) const {
  if (descriptor == STDOUT_FILENO) {
    std::cout << bytes << std::flush;
  } else if (descriptor) {
    write_all(*this, *descriptor, bytes);
  } else {
    OpenedFile file(*this, path, is_stream ? O_APPEND : O_TRUNC);
    write_all(*this, file.descriptor(), bytes);
    file.finish();
  }
}

bool OutputTarget::write_draft(const std::filesystem::path& draft, std::string_view bytes) const {
  constexpr mode_t kPrivate = 0600;
  constexpr mode_t kByUmask = 0666;
  constexpr mode_t kModeBits = 07777;
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0 && S_ISREG(old.st_mode);
  OpenedFile file(*this, draft, O_CREAT | O_EXCL, exists ? kPrivate : kByUmask);
  write_all(*this, file.descriptor(), bytes);
  const bool can_replace =
      !exists || (old.st_nlink == 1 && fchown(file.descriptor(), old.st_uid, old.st_gid) == 0 &&
                  copy_attributes(path, file.descriptor()) && fchmod(file.descriptor(), old.st_mode & kModeBits) == 0);
  file.finish();
  return can_replace;
}

}  // namespace certmdp
