#include "certmdp/formats/case/policy_file.hpp"

#include "certmdp/formats/case/case_tables.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/formats/case/labelled_policy.hpp"
#include "certmdp/formats/case/policy_csv.hpp"
#include "certmdp/formats/files/compressed_file.hpp"
#include "certmdp/formats/files/text_lines.hpp"
#include "certmdp/formats/json/json.hpp"
#include "certmdp/formats/load/foreign_formats.hpp"
#include "certmdp/formats/npz/npy_array.hpp"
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

bool is_csv(const InputFile& file) {
  const std::string name = in_lower_case(file.name);
  const std::string ending = ending_of(name.ends_with(".gz") ? name.substr(0, name.size() - 3) : name);
  return ending == ".csv" || ending == ".tsv";
}

/// As the JSON of a policy file.
JsonNode policy_tree(const InputFile& file, const Layout& layout) {
  const std::optional<InputFile> inner = unpacked(file);
  const std::string& bytes = inner ? inner->bytes : file.bytes;
  if (bytes.starts_with("\x93NUMPY")) {
    const NpyArray array(bytes);
    if (array.shape().empty() || array.shape().size() > 2 || array.shape().front() != layout.state_count() ||
        array.size() > layout.state_count() * layout.actions.size()) {
      refuse("the array has the shape {}, and the model has {} states and {} actions", array.shape_text(),
             layout.state_count(), layout.actions.size());
    }
    return array.to_json();
  }
  if (!is_csv(file) || bytes.starts_with("PK\x03\x04")) {
    return parse_json_text(companion_text(file, "a policy file is JSON, .npy, or CSV with the ending .csv"));
  }
  JsonNode tree{JsonNode::Kind::object, false, {}, {{JsonNode::Kind::string, false, "policy", {}}}};
  tree.items.push_back(policy_csv_tree(decoded_text(bytes), layout));
  return tree;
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
    const JsonNode tree = policy_tree(file, parts.layout);
    const JsonView root(tree);
    if (!root.is_array()) {
      require_format(root, kPolicyFormat);
      root.require_keys_among({"format", "$schema", "about", "states", "actions", "policy"});
      require_same_names(root.given("states"), parts.layout.states, "state");
      require_same_names(root.given("actions"), parts.layout.actions, "action");
    }
    const JsonView table = root.is_array() ? root : root.at("policy");
    const auto is_array = [](const JsonNode& row) { return row.kind == JsonNode::Kind::array; };
    const bool is_plain = !is_csv(file) && table.is_array() && std::ranges::all_of(table.node().items, is_array);
    parts.rest.policy = is_plain ? read_action_table(table, false, parts) : read_labelled_policy(table, parts);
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
