#include "app/output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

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
  if (arguments.has("--out") || !default_folder.empty()) {
    require_writable_folder(folder_.emplace(arguments.text("--out").value_or(default_folder)));
  }
}

void Output::deliver(const Json& result, std::vector<OutputFile> more_files,
                     const std::optional<std::string>& text) const {
  const bool prints_table = std::ranges::any_of(more_files, [](const OutputFile& file) { return file.path == "-"; });
  const bool prints_summary = !as_json_ && !prints_table;
  const Document report = folder_ || (prints_summary && !text) ? command_of(result).report(result) : Document();
  if (folder_) {
    std::ranges::move(report_files(report, *folder_), std::back_inserter(more_files));
    more_files.push_back({*folder_ / "results.json", to_text(result)});
  }
  clear_progress();
  write_files(more_files);
  if (as_json_) {
    std::cout << to_text(result);
  } else if (prints_summary) {
    std::cout << (text ? *text : to_terminal(report));
    if (folder_) {
      std::cout << "\nReport: " << printable((*folder_ / "report.html").string()) << '\n';
    }
  }
}

void Output::deliver_shard(const Json& result) const {
  clear_progress();
  if (folder_) {
    // Named for the shard, so that all the shards of a run can share a folder.
    const std::filesystem::path file =
        *folder_ / fmt::format("shard-{}-of-{}.json", result.at("shard").at("index").dump(),
                               result.at("shard").at("count").dump());
    write_files({{file, to_text(result)}});
    std::cout << (as_json_ ? "" : "Shard: " + printable(file.string()) + '\n');
  }
  if (as_json_ || !folder_) {
    std::cout << to_text(result);
  }
}

}  // namespace certmdp
