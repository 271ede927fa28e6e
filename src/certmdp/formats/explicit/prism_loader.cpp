#include "certmdp/formats/explicit/prism_loader.hpp"

#include <filesystem>

#include "certmdp/formats/explicit/prism_reader.hpp"
#include "certmdp/formats/load/foreign_formats.hpp"

namespace certmdp {
namespace {

std::optional<std::string> labels_beside(const std::string& path) {
  for (const char* ending : {".lab", ".lab.gz", ".LAB"}) {
    std::error_code ignored;
    if (const auto labels = std::filesystem::path(path).replace_extension(ending);
        std::filesystem::exists(labels, ignored)) {
      return labels.string();
    }
  }
  return std::nullopt;
}

/// Without a heading, transitions look just like their rewards.
void require_reward_file(const std::string& path, const std::vector<std::string>& structures) {
  std::error_code ignored;
  if (!structures.empty() && path != "-" && !std::filesystem::exists(path, ignored)) {
    refuse("--rewards: \"{}\" is neither a reward structure nor a file; {}", excerpt(path),
           suggestion(path, structures));
  }
  const std::string plain_name = ending_of(path) == ".gz" ? path.substr(0, path.rfind('.')) : path;
  if (ending_of(plain_name) == ".tra") {
    refuse("--rewards {}: a .tra file holds transitions, not rewards; give a .srew or a .trew file", printable(path));
  }
}

}  // namespace

CaseParts load_prism(const std::string& path, std::string_view text, const LoadOptions& options,
                     std::vector<Source>& sources) {
  PrismModel prism(text, options.as_rates);
  const auto add = [&](const std::string& part, void (PrismModel::*read)(std::string_view)) {
    const InputFile file = read_input(part);
    at_place(file.name, [&] {
      (prism.*read)(companion_text(file, "labels and rewards must be in the explicit format of PRISM or Storm"));
    });
    sources.push_back({file.name, sha256(file.bytes)});
  };
  if (const auto labels = labels_beside(path); labels && !options.initial && !prism.has_labels()) {
    add(*labels, &PrismModel::add_labels);
  }
  if (options.rewards.empty()) {
    prism.add_default_rewards();
  }
  const std::vector<std::string> structures = prism.reward_structures();
  for (const std::string& rewards : options.rewards) {
    if (std::ranges::find(structures, rewards) != structures.end()) {
      prism.add_reward_structure(rewards);
    } else {
      require_reward_file(rewards, structures);
      add(rewards, &PrismModel::add_rewards);
    }
  }
  return to_case_parts(prism.model());
}

}  // namespace certmdp
