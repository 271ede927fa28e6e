#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace certmdp {

/// What a path that is to be written stands for.
struct OutputTarget {
  /// As the user gave it.
  std::filesystem::path shown;
  /// With every link followed, even to a file that does not exist yet.
  std::filesystem::path path;
  /// For "-", /dev/stderr, /dev/fd/3 and their like. Opening such a path again would erase what it holds.
  std::optional<int> descriptor;
  /// A descriptor, a pipe or a device: renaming a file over it would destroy it.
  bool is_stream = false;

  explicit OutputTarget(const std::filesystem::path& given);

  [[noreturn]] void refuse_to_write(std::string_view cause) const;
  /// With the cause that errno gives.
  [[noreturn]] void refuse_to_write() const;

  /// Adds to a stream, or overwrites the contents of a file that exists.
  void write_in_place(std::string_view bytes) const;

  /// Writes a new file with the owner, the mode and the attributes of the target, if that exists. Says whether the
  /// draft can take the target's place with nothing lost, which it cannot if the target has a second name.
  [[nodiscard]] bool write_draft(const std::filesystem::path& draft, std::string_view bytes) const;
};

}  // namespace certmdp
