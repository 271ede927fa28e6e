#include "certmdp/commands/reproduce/learning/checkpoint_file.hpp"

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

std::optional<std::vector<double>> read_checkpoint(const std::filesystem::path& path, const std::string& key) {
  if (!std::filesystem::is_regular_file(path)) {
    return std::nullopt;
  }
  const Json saved = Json::parse(std::ifstream(path), nullptr, false);
  if (!saved.contains("numbers")) {
    return std::nullopt;
  }
  const Json& numbers = saved.at("numbers");
  const bool are_numbers = numbers.is_array() && std::all_of(numbers.begin(), numbers.end(),
                                                             [](const Json& each) { return each.is_number(); });
  if (!are_numbers || saved != checkpoint_of(key, numbers, saved.value("version", Json()))) {
    return std::nullopt;
  }
  return numbers.get<std::vector<double>>();
}

void write_checkpoint(const std::filesystem::path& path, const std::string& key, const std::vector<double>& numbers) {
  static std::mutex writing;
  const std::lock_guard lock(writing);
  write_files({{path, to_line(checkpoint_of(key, numbers)) + '\n'}});
}

}  // namespace certmdp
