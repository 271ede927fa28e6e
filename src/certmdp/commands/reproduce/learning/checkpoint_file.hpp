#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace certmdp {

/// Nothing if the file is missing, damaged or for another key.
std::optional<std::vector<double>> read_checkpoint(const std::filesystem::path& path, const std::string& key);

/// Threads may call it at once.
void write_checkpoint(const std::filesystem::path& path, const std::string& key, const std::vector<double>& numbers);

}  // namespace certmdp
