#include "certmdp/commands/reproduce/learning/checkpoints.hpp"

#include <utility>

#include "certmdp/commands/reproduce/learning/checkpoint_file.hpp"
#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/formats/files/output_files.hpp"

namespace certmdp {

Checkpoints::Checkpoints(std::optional<std::filesystem::path> folder) : folder_(std::move(folder)) {
  if (folder_) {
    require_writable_folder(*folder_);
  }
}

std::vector<double> Checkpoints::numbers(const std::string& key,
                                         const std::function<std::vector<double>()>& compute) const {
  if (!folder_) {
    return compute();
  }
  const std::filesystem::path path = *folder_ / (sha256(key).substr(0, 24) + ".json");
  if (auto saved = read_checkpoint(path, key)) {
    return std::move(*saved);
  }
  std::vector<double> fresh = compute();
  write_checkpoint(path, key, fresh);
  return fresh;
}

}  // namespace certmdp
