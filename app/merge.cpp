#include "app/output.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/formats/results/shards.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// A folder stands for the shard files in it.
std::vector<std::string> shard_files(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    std::error_code not_a_folder;
    const std::size_t before = files.size();
    for (const auto& entry : std::filesystem::directory_iterator(path, not_a_folder)) {
      if (entry.path().filename().string().starts_with("shard-") && entry.path().extension() == ".json") {
        files.push_back(entry.path().string());
      }
    }
    if (not_a_folder) {
      files.push_back(path);
    } else if (files.size() == before) {
      refuse("{}: the folder has no shard-*.json", printable(path));
    }
  }
  std::ranges::sort(files);
  return files;
}

std::vector<long> version_parts(std::string_view version) {
  std::vector<long> parts;
  std::ranges::transform(split(version, '.'), std::back_inserter(parts),
                         [](const std::string& part) { return parse_whole(part, 0, 1'000'000); });
  return parts;
}

/// Outcomes are matched to tasks by their place, and a later release may have tasks that this one does not know.
void require_known_release(const std::string& version) {
  if (at_place("version", [&] { return version_parts(version); }) > version_parts(CERTMDP_VERSION)) {
    refuse("certmdp {} made these shards, and this is {}; merge them with that version or a later one",
           excerpt(version), CERTMDP_VERSION);
  }
}

int run_merge(const Arguments& arguments) {
  std::vector<std::pair<std::string, Json>> shards;
  for (const std::string& file : shard_files(arguments.all("SHARDS"))) {
    shards.emplace_back(printable(file), read_result(file));
  }
  if (shards.empty()) {
    refuse("merge needs the shards: their files, or the folders that hold them");
  }
  return from_saved_result("merge", [&] {
    const MergedShards merged = merge_shards(std::move(shards));
    require_known_release(merged.head.at("version"));
    const Command& command = command_of(merged.head);
    if (command.merge == nullptr) {
      refuse("these are results of {}, which has no shards", command.name);
    }
    return command.merge(arguments, merged);
  });
}

const Registration merge_command({"merge",
                                  110,
                                  "Join the shards of a verify or sweep run into its result",
                                  "certmdp merge shards --out merged",
                                  {{{"SHARDS", Option::Kind::positional_list, "",
                                     "Shard files, or folders that hold them"},
                                    {"--csv", Option::Kind::value, "FILE", "For a sweep: also write its rows here"}},
                                   output_options()},
                                  run_merge});

}  // namespace
}  // namespace certmdp
