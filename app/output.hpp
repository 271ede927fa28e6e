#pragma once

#include <filesystem>

#include "app/command.hpp"

namespace certmdp {

/// --json and --out.
std::vector<Option> output_options(const std::string& default_folder = {});

/// Where a command's result goes. Make it before the work, since it refuses a folder that cannot be written.
class Output {
 public:
  explicit Output(const Arguments& arguments, const std::string& default_folder = {});

  /// Saves results.json, its report and `more_files`, all or none, and then prints: the JSON for --json, otherwise
  /// `text`, or without that the report's summary.
  void deliver(const Json& result, std::vector<OutputFile> more_files = {},
               const std::optional<std::string>& text = {}) const;

  /// Saves or prints a shard's result, which has no report.
  void deliver_shard(const Json& result) const;

 private:
  bool as_json_;
  std::optional<std::filesystem::path> folder_;
};

}  // namespace certmdp
