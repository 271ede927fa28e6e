#include "app/output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "app/options.hpp"
#include "certmdp/formats/files/output_folder.hpp"
#include "certmdp/formats/files/output_guard.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// Named for the shard, so that all the shards of a run can share a folder.
std::string shard_name(const Shard& shard) { return fmt::format("shard-{}-of-{}.json", shard.index, shard.count); }

/// Nothing if the folder has no results.json that is ours.
std::optional<Json> result_in(const std::filesystem::path& folder) {
  const OutputGuard no_input_of_this_run;
  const std::filesystem::path path = folder / "results.json";
  try {
    return std::filesystem::is_regular_file(path) ? std::optional(read_result(path.string())) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// A report that lists no files is rendered again from its result, to see which are its own.
LockedFolder::FileList earlier_files(const LockedFolder& locked, const std::filesystem::path& folder) {
  LockedFolder::FileList listed = locked.listed_files();
  const std::optional<Json> result = listed.empty() ? result_in(folder) : std::nullopt;
  if (!result) {
    return listed;
  }
  try {
    return locked.list_of(
        from_saved_result("", [&] { return report_files(command_of(*result).report(*result), folder); }));
  } catch (const std::exception&) {
    return {};  // However that result is damaged, it must not cost this run its own.
  }
}

}  // namespace

void reserve_file(const std::string& option, const std::string& path) {
  reserve_output(path, option + " " + printable(path), option);
  require_writable_file(path);
}

void save_report_of(const Json& result, const Document& report, const std::filesystem::path& folder, bool may_replace) {
  const LockedFolder locked(folder);
  const std::filesystem::path path = folder / "results.json";
  std::vector<OutputFile> results;
  if (const std::optional<Json> other = is_input(path) ? std::nullopt : result_in(folder); other && *other != result) {
    if (!may_replace) {
      refuse("{} is the result of another run, and this report would pass for that run's; name a folder with --out",
             printable(path.string()));
    }
    results.push_back({path, to_text(result)});
  }
  const LockedFolder::FileList earlier = results.empty() ? locked.listed_files() : earlier_files(locked, folder);
  locked.replace_report(earlier, report_files(report, folder), std::move(results));
}

std::vector<Option> output_options(const std::string& default_folder) {
  return {{"--json", Option::Kind::flag, "", "Print only the result, as JSON"},
          {"--out", Option::Kind::value, "DIR",
           "Save results.json, report.md and report.html here" +
               (default_folder.empty() ? "" : " (default: " + default_folder + ")")}};
}

Output::Output(const Arguments& arguments, const std::string& default_folder)
    : as_json_(arguments.has("--json")), is_shard_(arguments.has("--shard")) {
  if (arguments.has("--out") || !default_folder.empty()) {
    const std::filesystem::path& folder = folder_.emplace(arguments.text("--out").value_or(default_folder));
    if (const std::optional<Shard> shard = read_shard(arguments)) {
      const std::filesystem::path file = folder / shard_name(*shard);
      require_writable_folder(folder);
      reserve_output(file, printable(file.string()), kResultContent);
    } else {
      reserve_report(folder);
    }
  }
  std::string on_standard_output = as_json_ ? "--json" : "";
  for (const char* option : {"--csv", "--svg", "--witness"}) {
    const std::optional<std::string> path = arguments.text(option);
    if (!path) {
      continue;
    }
    if (is_shard_) {
      refuse("{} needs every row: save the shards with --out, and use it on their merge", option);
    }
    if (path == "-") {
      if (!on_standard_output.empty()) {
        refuse("{} - and {} cannot both use standard output", option, on_standard_output);
      }
      on_standard_output = option;
    }
    reserve_file(option, *path);
  }
}

void Output::reserve(const std::string& name, const std::string& option) const {
  if (folder_ && !is_shard_) {
    reserve_output(*folder_ / name, printable((*folder_ / name).string()), option);
  }
}

bool Output::prints_summary(const std::vector<OutputFile>& more_files) const {
  return !as_json_ && std::ranges::none_of(more_files, [](const OutputFile& file) { return file.path == "-"; });
}

void Output::publish(const std::string& json, const Document& report, std::vector<OutputFile> files,
                     const std::optional<std::string>& text) const {
  const bool with_summary = prints_summary(files);
  clear_progress();
  if (folder_) {
    std::vector<OutputFile> pages = report_files(report, *folder_);
    files.push_back({*folder_ / "results.json", json});
    require_writable_folder(*folder_);  // It may have been removed during the work.
    const LockedFolder locked(*folder_);
    locked.replace_report(earlier_files(locked, *folder_), std::move(pages), std::move(files));
  } else {
    write_files(files);
  }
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
    const std::filesystem::path file = *folder_ / shard_name(shard);
    write_files({{file, text}});
    std::cout << (as_json_ ? "" : "Shard: " + printable(file.string()) + '\n');
  }
  if (as_json_ || !folder_) {
    std::cout << text;
  }
}

}  // namespace certmdp
