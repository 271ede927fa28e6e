#include "certmdp/formats/load/load.hpp"

#include <algorithm>
#include <filesystem>

#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/formats/case/case_tables.hpp"
#include "certmdp/formats/case/policy_file.hpp"
#include "certmdp/formats/explicit/drn_reader.hpp"
#include "certmdp/formats/explicit/prism_loader.hpp"
#include "certmdp/formats/explicit/tra_transitions.hpp"
#include "certmdp/formats/family/family_loader.hpp"
#include "certmdp/formats/family/family_reader.hpp"
#include "certmdp/formats/family/listed_model.hpp"
#include "certmdp/formats/files/compressed_file.hpp"
#include "certmdp/formats/json/json_nodes.hpp"
#include "certmdp/formats/load/foreign_formats.hpp"
#include "certmdp/formats/npz/npz_reader.hpp"

namespace certmdp {
namespace {

enum class ModelFormat { json, toml, npz, drn, tra };

/// By the name's ending if that is a known one, and otherwise by how the text starts.
ModelFormat text_format(const std::string& name, std::string_view text) {
  const std::string ending = ending_of(name);
  for (const auto& [known, format] : {std::pair(".json", ModelFormat::json), std::pair(".toml", ModelFormat::toml),
                                      std::pair(".drn", ModelFormat::drn), std::pair(".tra", ModelFormat::tra),
                                      std::pair(".pexp", ModelFormat::tra)}) {
    if (ending == known) {
      return format;
    }
  }
  const std::vector<std::string_view> lines = opening_lines(text, 1);
  const std::string_view first = lines.empty() ? "{" : lines.front();
  // A TOML header has a name after its brackets, and a bare JSON array has a number or nothing.
  const std::string_view after_brackets = first.substr(std::min(first.find_first_not_of("[ -"), first.size()));
  const bool is_array = first.starts_with('[') && (after_brackets.empty() || starts_with_digit(after_brackets));
  if (first.starts_with('{') || first.starts_with("/*") || is_array) {
    return ModelFormat::json;
  }
  if (first.starts_with('@')) {
    return ModelFormat::drn;
  }
  return starts_with_digit(first) || is_storm_heading(first) ? ModelFormat::tra : ModelFormat::toml;
}

void require_readable_model(const InputFile& file) {
  const std::string ending = ending_of(file.name);
  for (const std::string_view part : {".srew", ".trew", ".rew", ".lab", ".sta"}) {
    if (ending == part) {
      refuse("this is only a part of a PRISM or Storm model: name the .tra file, and give rewards with --rewards");
    }
  }
  if (const auto foreign = foreign_format(file)) {
    refuse("this looks like {}, which cannot be read; {}", foreign->name, foreign->advice);
  }
}

/// An option that would do nothing is refused, so that nobody believes it has.
void require_fitting_options(ModelFormat format, const LoadOptions& options) {
  const bool is_explicit = format == ModelFormat::drn || format == ModelFormat::tra;
  for (const auto& [is_misplaced, rule] :
       {std::pair(format != ModelFormat::toml && !(options.set.empty() && options.perturb.empty()),
                  "--set and --perturb need a family file, which has parameters"),
        std::pair(!is_explicit && !options.rewards.empty(), "--rewards is for a .tra or a DRN model"),
        std::pair(format == ModelFormat::drn && options.rewards.size() > 1,
                  "--rewards takes one reward model of a DRN file"),
        std::pair(format != ModelFormat::npz && options.layout != AxisOrder::not_given, "--layout is for an .npz file"),
        std::pair(!is_explicit && format != ModelFormat::npz && options.as_rates,
                  "--as-rates is for an .npz, a .tra or a DRN model")}) {
    if (is_misplaced) {
      refuse("{}", rule);
    }
  }
}

CaseParts read_json_case(const JsonNode& root, const LoadOptions& options) {
  std::vector<std::string> excused;
  for (const auto& [key, given] :
       {std::pair("discount_rate", options.discount_rate.has_value()), std::pair("policy", options.policy.has_value()),
        std::pair("initial", options.initial.has_value())}) {
    if (given) {
      excused.emplace_back(key);
    }
  }
  return read_case(JsonView(root), excused);
}

/// May settle some of `options`, and then clears them.
CaseParts read_parts(const InputFile& file, LoadOptions& options, LoadedCase& loaded) {
  const bool is_zip = file.bytes.starts_with("PK\x03\x04") || file.bytes.starts_with("PK\x05\x06");
  if (!is_zip) {
    require_readable_model(file);
  }
  if (is_zip || ending_of(file.name) == ".npz") {
    require_fitting_options(ModelFormat::npz, options);
    return read_npz(file.bytes, options.layout, options.as_rates);
  }
  const std::string text = decoded_text(file.bytes);
  const ModelFormat format = text_format(file.name, text);
  const JsonNode tree = format == ModelFormat::json ? parse_json_text(text) : JsonNode();
  if (format == ModelFormat::toml || is_listed_model(JsonView(tree))) {
    require_fitting_options(ModelFormat::toml, options);
    const auto family = std::make_shared<LoadedFamily>();
    family->family = format == ModelFormat::toml ? read_family(text) : read_listed_model(JsonView(tree));
    loaded.family = family;
    return build_family_case(*family, options);
  }
  require_fitting_options(format, options);
  switch (format) {
    case ModelFormat::drn:
      return to_case_parts(
          read_drn(text, options.rewards.empty() ? std::nullopt : std::optional(options.rewards[0]), options.as_rates));
    case ModelFormat::tra: return load_prism(file.name, text, options, loaded.sources);
    default: return read_json_case(tree, options);
  }
}

/// Where --policy and --initial name something that every format has. A policy file joins `sources`.
void override_distributions(const LoadOptions& options, CaseParts& parts, std::vector<Source>& sources) {
  if (options.policy && !set_builtin_policy(*options.policy, parts)) {
    std::error_code ignored;
    if (*options.policy != "-" && !std::filesystem::exists(*options.policy, ignored)) {
      refuse("--policy {}: there is no such file, and the built-in policies are uniform and optimal",
             excerpt(*options.policy));
    }
    const InputFile file = read_input(*options.policy);
    read_policy_file(file, parts);
    sources.push_back({file.name, sha256(file.bytes)});
  }
  if (options.initial) {
    parts.start_notices.clear();
    parts.rest.initial = at_place("--initial", [&] {
      if (options.initial->starts_with('[')) {
        const JsonNode list = parse_json_text(*options.initial);
        return read_initial(JsonView(list), parts);
      }
      if (*options.initial != "uniform") {
        return point_initial(parts.layout, NameIndex(parts.layout.states, "state").find(*options.initial));
      }
      if (std::ranges::find(parts.layout.states, "uniform") != parts.layout.states.end()) {
        parts.notices.emplace_back("--initial uniform spreads the start over all states, though a state has that name");
      }
      return uniform_initial(parts.layout, parts.numbers);
    });
  }
}

void shift_rewards(const LoadOptions& options, LoadedCase& loaded) {
  if (!loaded.requested_shift) {
    return;
  }
  const std::string place = options.reward_shift ? "--reward-shift" : loaded.sources.front().name + ": reward_shift";
  if (!loaded.problem.has_rewards()) {
    refuse("{}: the model has no rewards", place);
  }
  if (!options.defers_shift) {
    loaded.reward_shift = loaded.fixed_shift() ? *loaded.fixed_shift() : automatic_shift(least_reward(loaded.problem));
    loaded.problem = with_reward_shift(std::move(loaded.problem), *loaded.reward_shift);
  }
}

void finish_loading(CaseParts parts, const LoadOptions& options, LoadedCase& loaded) {
  override_settings(options, parts.rest);
  override_distributions(options, parts, loaded.sources);
  loaded.problem = parts.finish();
  loaded.notices = std::move(parts.notices);
  loaded.requested_shift = options.reward_shift ? options.reward_shift : parts.reward_shift;
  shift_rewards(options, loaded);
}

}  // namespace

LoadedCase load_case(const InputFile& file, LoadOptions options) {
  LoadedCase loaded{{}, {{file.name, sha256(file.bytes)}}, {}, model_words(options.typed), {}, {}, {}};
  CaseParts parts = at_place(file.name, [&] {
    const std::optional<InputFile> inner = unpacked(file);
    return read_parts(inner ? *inner : file, options, loaded);
  });
  finish_loading(std::move(parts), options, loaded);
  return loaded;
}

LoadedCase load_tree(const JsonNode& root, const LoadOptions& options) {
  LoadedCase loaded{{}, {{"the model", tree_digest(root)}}, {}, model_words(options.typed), {}, {}, {}};
  require_fitting_options(ModelFormat::json, options);
  finish_loading(read_json_case(root, options), options, loaded);
  return loaded;
}

LoadedCase load_case(const std::string& path, const LoadOptions& options) {
  return load_case(read_input(path), options);
}

}  // namespace certmdp
