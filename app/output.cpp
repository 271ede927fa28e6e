#include "app/output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

std::vector<Option> output_options(const std::string& default_folder) {
  return {{"--json", Option::Kind::flag, "", "Print only the result, as JSON"},
          {"--out", Option::Kind::value, "DIR",
           "Save results.json, report.md and report.html here" +
               (default_folder.empty() ? "" : " (default: " + default_folder + ")")}};
}

Output::Output(const Arguments& arguments, const std::string& default_folder) : as_json_(arguments.has("--json")) {
  for (const char* option : {"--csv", "--svg", "--witness"}) {
    const std::optional<std::string> path = arguments.text(option);
    if (!path) {
      continue;
    }
    if (arguments.has("--shard")) {
      refuse("{} needs every row: save the shards with --out, and use it on their merge", option);
    }
    if (path == "-" && as_json_) {
      refuse("{} - and --json cannot both use standard output", option);
    }
    require_writable_file(*path);
  }
  if (arguments.has("--out") || !default_folder.empty()) {
    require_writable_folder(folder_.emplace(arguments.text("--out").value_or(default_folder)));
  }
}

bool Output::prints_summary(const std::vector<OutputFile>& more_files) const {
  return !as_json_ && std::ranges::none_of(more_files, [](const OutputFile& file) { return file.path == "-"; });
}

void Output::publish(const std::string& json, const Document& report, std::vector<OutputFile> files,
                     const std::optional<std::string>& text) const {
  const bool with_summary = prints_summary(files);
  if (folder_) {
    std::ranges::move(report_files(report, *folder_), std::back_inserter(files));
    files.push_back({*folder_ / "results.json", json});
  }
  clear_progress();
  write_files(files);
  if (as_json_) {
    std::cout << json;
  } else if (with_summary) {
    std::cout << (text ? *text : to_terminal(report));
    if (folder_) {
      std::cout << "\nReport: " << printable((*folder_ / "report.html").string()) << '\n';
    }
  }
}

void Output::deliver_shard(const Shard& shard, const std::string& text) const {
  clear_progress();
  if (folder_) {
    // Named for the shard, so that all the shards of a run can share a folder.
    const std::filesystem::path file = *folder_ / fmt::format("shard-{}-of-{}.json", shard.index, shard.count);
    write_files({{file, text}});
    std::cout << (as_json_ ? "" : "Shard: " + printable(file.string()) + '\n');
  }
  if (as_json_ || !folder_) {
    std::cout << text;
  }
}

}  // namespace certmdp
