#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace certmdp {

/// Finished pieces of a long run, one file each. Without a folder nothing is kept.
class Checkpoints {
 public:
  /// Refuses a folder that cannot be written.
  explicit Checkpoints(std::optional<std::filesystem::path> folder);

  /// The numbers saved under `key`, or else those of `compute`, which are then saved. The key must name everything
  /// that they depend on, since every release reads the files of this format. A damaged file is computed again.
  /// Thread-safe.
  std::vector<double> numbers(const std::string& key, const std::function<std::vector<double>()>& compute) const;

 private:
  std::optional<std::filesystem::path> folder_;
};

}  // namespace certmdp
