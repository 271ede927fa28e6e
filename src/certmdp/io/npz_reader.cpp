#include "certmdp/io/npz_reader.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "certmdp/io/case_reader.hpp"
#include "certmdp/io/npy_array.hpp"
#include "certmdp/io/zip_archive.hpp"
#include "certmdp/model/distribution.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// Any punctuation will do between the words, so "[action][state][next]" works too.
bool is_action_first(const std::string& layout) {
  std::string letters = layout;
  std::erase_if(letters, [](unsigned char letter) { return std::isalpha(letter) == 0; });
  if (letters != "actionstatenext" && letters != "stateactionnext") {
    refuse("--layout: \"{}\" is unknown; it is state-action-next or action-state-next", excerpt(layout));
  }
  return letters.starts_with("action");
}

/// The key of a case file; P and R are pymdptoolbox's names.
std::string key_of(std::string name) {
  static const std::map<std::string, std::string> kAliases{{"P", "rates"}, {"Q", "rates"}, {"R", "rewards"}};
  static const std::vector<std::string> kKeys{"rates",
                                              "transitions",
                                              "rewards",
                                              "available",
                                              "policy",
                                              "reference",
                                              "initial",
                                              "discount_rate",
                                              "tau",
                                              "epsilon",
                                              "states",
                                              "actions",
                                              "perturbed_rates",
                                              "perturbed_transitions",
                                              "perturbed_rewards"};
  name = kAliases.contains(name) ? kAliases.at(name) : name;
  if (std::ranges::find(kKeys, name) == kKeys.end()) {
    refuse("the array's name is unknown; {}", suggestion(name, kKeys));
  }
  return name;
}

class NpzCase {
 public:
  NpzCase(const std::optional<std::string>& layout, bool as_rates)
      : action_first_(layout ? std::optional(is_action_first(*layout)) : std::nullopt), as_rates_(as_rates) {}

  void add(const std::string& name, NpyArray array) {
    const std::string key = key_of(name);
    if (key.ends_with("rates")) {
      orient(array, name == "P");
    }
    if (key.ends_with("rewards") && array.shape().size() == 3) {
      refuse("rewards are rates by [state][action], or by [state]; this array has the shape {}", array.shape_text());
    }
    JsonNode& node = arrays_[key];
    if (node.kind != JsonNode::Kind::null) {
      refuse("the archive has a second array of {}", key);
    }
    node = array.to_json();
    if (key.ends_with("rates")) {
      settle_diagonal(node);
    }
  }

  CaseParts finish() {
    JsonNode root{JsonNode::Kind::object, false, {}, {}};
    JsonNode perturbed = root;
    const auto put = [](JsonNode& object, const std::string& key, JsonNode value) {
      object.items.push_back({JsonNode::Kind::string, false, key, {}});
      object.items.push_back(std::move(value));
    };
    if (arrays_.contains("rates") && !arrays_.contains("rewards")) {
      arrays_.try_emplace("states", counting_to(states_));
      arrays_.try_emplace("actions", counting_to(actions_));
    }
    const auto available = arrays_.extract("available");
    for (auto& [key, node] : arrays_) {
      if (key.ends_with("rewards")) {
        shape_rewards(node, available ? &available.mapped() : nullptr);
      }
      constexpr std::string_view kPrefix = "perturbed_";
      key.starts_with(kPrefix) ? put(perturbed, key.substr(kPrefix.size()), std::move(node))
                               : put(root, key, std::move(node));
    }
    put(root, "perturbed", std::move(perturbed));
    return read_case(JsonView(root), {"rewards", "discount_rate", "tau", "initial", "policy"});
  }

 private:
  static JsonNode counting_to(std::size_t count) {
    JsonNode list{JsonNode::Kind::array, false, {}, {}};
    for (std::string& name : numbered_names(count)) {
      list.items.push_back({JsonNode::Kind::string, false, std::move(name), {}});
    }
    return list;
  }

  /// Brings the rates to [state][action][next].
  void orient(NpyArray& array, bool is_toolbox_name) {
    const std::vector<std::size_t>& shape = array.shape();
    const std::string written = array.shape_text();
    if (shape.size() == 2) {
      array.add_second_axis();
    } else if (shape.size() == 3 && action_first_ == true) {
      array.swap_first_axes();
    } else if (shape.size() == 3 && !action_first_ && shape[1] == shape[2] &&
               (shape[0] != shape[2] || is_toolbox_name)) {
      refuse("the shape {} looks like [action][state][next]; if it is, say --layout action-state-next", written);
    }
    if (shape.size() != 3 || shape[0] != shape[2]) {
      refuse("the shape {} is not that of {}; --layout names the order", written,
             action_first_ == true ? "[action][state][next]" : "[state][action][next]");
    }
    states_ = shape[0];
    actions_ = shape[1];
  }

  /// Rows of probabilities need --as-rates, which drops the chance of staying.
  void settle_diagonal(JsonNode& rates) const {
    bool is_stochastic = !as_rates_;
    bool can_stay = false;
    for (const std::size_t state : indices(states_)) {
      for (JsonNode& row : rates.items[state].items) {
        const bool stays = parse_rational(row.items[state].text) > 0;
        can_stay = can_stay || stays;
        Rational total;
        for (const JsonNode& entry : is_stochastic ? std::span(row.items) : std::span<JsonNode>()) {
          total += entry.text == "0" ? 0 : parse_rational(entry.text);
        }
        is_stochastic = is_stochastic && within_rounding(total, 1);
        row.items[state].text = as_rates_ && stays ? "0" : row.items[state].text;
      }
    }
    if (is_stochastic && can_stay) {
      refuse("every row sums to 1, as in a discrete-time MDP; --as-rates reads the probabilities as rates");
    }
  }

  /// Spreads rewards by state over the actions, and puts null where an action is not available.
  void shape_rewards(JsonNode& rewards, const JsonNode* available) const {
    for (const std::size_t state : indices(rewards.items.size())) {
      JsonNode& row = rewards.items[state];
      if (row.kind != JsonNode::Kind::array) {
        row = {JsonNode::Kind::array, false, {}, std::vector<JsonNode>(actions_, row)};
      }
      if (available == nullptr) {
        continue;
      }
      if (available->items.size() != rewards.items.size() || available->items[state].items.size() != row.items.size()) {
        refuse("available must have the shape [state][action], like the rewards");
      }
      for (const std::size_t action : indices(row.items.size())) {
        row.items[action] = available->items[state].items[action].text == "0"
                                ? JsonNode{JsonNode::Kind::null, false, "null", {}}
                                : row.items[action];
      }
    }
  }

  std::optional<bool> action_first_;
  bool as_rates_;
  std::size_t states_ = 0;
  std::size_t actions_ = 1;
  std::map<std::string, JsonNode> arrays_;
};

}  // namespace

CaseParts read_npz(std::string_view bytes, const std::optional<std::string>& layout, bool as_rates) {
  NpzCase npz(layout, as_rates);
  for (const auto& member : unzip(bytes)) {
    const std::string name = member.first.substr(0, member.first.rfind(".npy"));
    at_place(excerpt(name), [&] { npz.add(name, NpyArray(member.second)); });
  }
  return npz.finish();
}

}  // namespace certmdp
