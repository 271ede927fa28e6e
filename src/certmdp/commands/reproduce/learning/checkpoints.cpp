#include "certmdp/commands/reproduce/learning/checkpoints.hpp"

#include <algorithm>
#include <fstream>
#include <mutex>

#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/formats/files/output_files.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {
namespace {

Json checkpoint_of(const std::string& key, const Json& numbers, const Json& version = CERTMDP_VERSION) {
  return {{"format", "certmdp-checkpoint/1"},
          {"version", version},
          {"key", key},
          {"sha256", sha256(to_line(numbers))},
          {"numbers", numbers}};
}

}  // namespace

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
  const Json saved = std::filesystem::is_regular_file(path) ? Json::parse(std::ifstream(path), nullptr, false) : Json();
  if (saved.contains("numbers") && saved.at("numbers").is_array() &&
      std::all_of(saved.at("numbers").begin(), saved.at("numbers").end(),
                  [](const Json& x) { return x.is_number(); }) &&
      saved == checkpoint_of(key, saved.at("numbers"), saved.value("version", Json()))) {
    return saved.at("numbers").get<std::vector<double>>();
  }
  std::vector<double> fresh = compute();
  static std::mutex writing;
  const std::lock_guard lock(writing);
  write_files({{path, to_line(checkpoint_of(key, fresh)) + '\n'}});
  return fresh;
}

}  // namespace certmdp
