#include "certmdp/io/load.hpp"

#include <algorithm>
#include <filesystem>

#include "certmdp/io/case_reader.hpp"
#include "certmdp/io/drn_reader.hpp"
#include "certmdp/io/family_loader.hpp"
#include "certmdp/io/family_reader.hpp"
#include "certmdp/io/npz_reader.hpp"
#include "certmdp/io/overrides.hpp"
#include "certmdp/io/prism_reader.hpp"

namespace certmdp {
namespace {

enum class ModelFormat { json, toml, npz, drn, tra };

/// By the name's ending if that is a known one, and otherwise by how the text starts.
ModelFormat text_format(std::string_view name, std::string_view text) {
  for (const auto& [ending, format] : {std::pair(".json", ModelFormat::json), std::pair(".toml", ModelFormat::toml),
                                       std::pair(".drn", ModelFormat::drn), std::pair(".tra", ModelFormat::tra)}) {
    if (name.ends_with(ending)) {
      return format;
    }
  }
  for (const std::string_view ending : {".srew", ".trew", ".lab", ".sta"}) {
    if (name.ends_with(ending)) {
      refuse("this is only a part of a PRISM model: name the .tra file, and give rewards with --rewards");
    }
  }
  for (text = trimmed(text); text.starts_with('#') || text.starts_with("//");) {
    text = trimmed(text.substr(std::min(text.find('\n'), text.size())));
  }
  if (text.empty() || text.starts_with('{') || text.starts_with("/*")) {
    return ModelFormat::json;
  }
  if (text.starts_with('@')) {
    return ModelFormat::drn;
  }
  return text.front() >= '0' && text.front() <= '9' ? ModelFormat::tra : ModelFormat::toml;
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
        std::pair(format != ModelFormat::npz && options.layout.has_value(), "--layout is for an .npz file"),
        std::pair(!is_explicit && format != ModelFormat::npz && options.as_rates,
                  "--as-rates is for an .npz, a .tra or a DRN model")}) {
    if (is_misplaced) {
      refuse("{}", rule);
    }
  }
}

CaseParts read_json_case(std::string_view text, const LoadOptions& options) {
  std::vector<std::string> excused;
  for (const auto& [key, given] : {std::pair("tau", &options.tau), std::pair("discount_rate", &options.discount_rate),
                                   std::pair("policy", &options.policy), std::pair("initial", &options.initial)}) {
    if (*given) {
      excused.emplace_back(key);
    }
  }
  const JsonNode root = parse_json_text(text);
  return read_case(JsonView(root), excused);
}

CaseParts read_prism(const std::string& path, std::string_view text, const LoadOptions& options,
                     std::vector<Source>& sources) {
  PrismModel prism(text, options.as_rates);
  const auto add = [&](const std::string& part, void (PrismModel::*read)(std::string_view)) {
    const InputFile file = read_input(part);
    at_place(file.name, [&] { (prism.*read)(decoded_text(file.bytes)); });
    sources.push_back({file.name, sha256(file.bytes)});
  };
  std::error_code ignored;
  if (const auto labels = std::filesystem::path(path).replace_extension(".lab");
      !options.initial && std::filesystem::exists(labels, ignored)) {
    add(labels.string(), &PrismModel::add_labels);
  }
  for (const std::string& rewards : options.rewards) {
    add(rewards, &PrismModel::add_rewards);
  }
  return to_case_parts(prism.model());
}

/// May settle some of `options`, and then clears them.
CaseParts read_parts(const InputFile& file, LoadOptions& options, LoadedCase& loaded) {
  if (file.bytes.starts_with("PK\x03\x04") || file.name.ends_with(".npz")) {
    require_fitting_options(ModelFormat::npz, options);
    return read_npz(file.bytes, options.layout, options.as_rates);
  }
  const std::string text = decoded_text(file.bytes);
  const ModelFormat format = text_format(file.name, text);
  require_fitting_options(format, options);
  switch (format) {
    case ModelFormat::drn:
      return to_case_parts(
          read_drn(text, options.rewards.empty() ? std::nullopt : std::optional(options.rewards[0]), options.as_rates));
    case ModelFormat::tra: return read_prism(file.name, text, options, loaded.sources);
    case ModelFormat::toml: {
      const auto family = std::make_shared<LoadedFamily>(LoadedFamily{read_family(text), {}, {}, false});
      loaded.family = family;
      return build_family_case(*family, options);
    }
    default: return read_json_case(text, options);
  }
}

}  // namespace

LoadedCase load_case(const InputFile& file, LoadOptions options) {
  LoadedCase loaded{{}, {{file.name, sha256(file.bytes)}}, {}, options.to_arguments(), {}, {}};
  CaseParts parts = at_place(file.name, [&] { return read_parts(file, options, loaded); });
  override_settings(options, parts.rest);
  override_distributions(options, parts, loaded.sources);
  loaded.problem = parts.finish();
  loaded.notices = std::move(parts.notices);
  shift_rewards(options, loaded);
  return loaded;
}

LoadedCase load_case(const std::string& path, const LoadOptions& options) {
  return load_case(read_input(path), options);
}

}  // namespace certmdp
