#include "certmdp/formats/case/policy_file.hpp"

#include "certmdp/formats/case/case_tables.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/formats/json/json.hpp"
#include "certmdp/formats/load/foreign_formats.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kPolicyFormat = "certmdp-policy/1";

void require_same_names(const std::optional<JsonView>& list, const std::vector<std::string>& names,
                        std::string_view what) {
  if (!list) {
    return;
  }
  list->require_size(names.size(), fmt::format("{} of the model", what));
  for (const std::size_t index : indices(names.size())) {
    if ((*list)[index].text() != names[index]) {
      (*list)[index].reject(fmt::format("the model has the {} \"{}\" in this place", what, excerpt(names[index])));
    }
  }
}

Json policy_json(const Layout& layout, const std::function<Json(std::size_t pair)>& entry) {
  return {{"format", kPolicyFormat},
          {"states", layout.states},
          {"actions", layout.actions},
          {"policy", pair_table(layout, entry)}};
}

}  // namespace

void read_policy_file(const InputFile& file, CaseParts& parts) {
  at_place(file.name, [&] {
    const JsonNode tree = parse_json_text(
        companion_text(file, "a policy file is JSON, as from json.dump(policy.tolist(), file) in Python"));
    const JsonView root(tree);
    if (!root.is_array()) {
      require_format(root, kPolicyFormat);
      root.require_keys_among({"format", "$schema", "about", "states", "actions", "policy"});
      require_same_names(root.given("states"), parts.layout.states, "state");
      require_same_names(root.given("actions"), parts.layout.actions, "action");
    }
    parts.rest.policy = read_action_table(root.is_array() ? root : root.at("policy"), false, parts);
    parts.rest.policy_kind = PolicyKind::table;
  });
}

std::string policy_file_text(const Layout& layout, const std::vector<double>& policy, const std::string& about) {
  Json file = policy_json(layout, [&](std::size_t pair) { return Json(policy[pair]); });
  file["about"] = Json::parse(about);
  return to_text(file);
}

std::string policy_file_text(const Layout& layout, const std::vector<Rational>& policy) {
  return to_text(policy_json(layout, [&](std::size_t pair) { return Json(to_string(policy[pair])); }));
}

}  // namespace certmdp
