#include "certmdp/formats/npz/npz_reader.hpp"

#include <algorithm>
#include <map>

#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/formats/json/json_nodes.hpp"
#include "certmdp/formats/npz/npz_arrays.hpp"
#include "certmdp/formats/npz/npz_probabilities.hpp"
#include "certmdp/formats/npz/zip_archive.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

JsonNode repeated_node(std::size_t count, const JsonNode& item) {
  return array_node(std::vector<JsonNode>(count, item));
}

/// Turns the arrays into the tree of a case file.
class NpzCase {
 public:
  explicit NpzCase(NpzArrays arrays) : states_(arrays.states), actions_(arrays.actions) {
    for (const auto& entry : arrays.by_key) {
      nodes_[entry.first] = at_place(entry.first, [&] { return entry.second.to_json(); });
    }
    if (arrays.sparse_transitions) {
      nodes_["transitions"] = std::move(*arrays.sparse_transitions);
    }
  }

  CaseParts read(bool as_rates) {
    const bool has_rewards = nodes_.contains("rewards");
    if (!has_rewards && nodes_.contains("perturbed_rewards")) {
      refuse("perturbed_rewards: the baseline has no rewards to perturb");
    }
    // A case marks what is available by its rewards, so zeros stand in for them while it is read.
    if (!has_rewards) {
      nodes_["rewards"] = repeated_node(states_, {JsonNode::Kind::number, false, "0", {}});
    }
    const auto available = nodes_.extract("available");
    for (const std::string prefix : {"", "perturbed_"}) {
      if (const auto rewards = nodes_.find(prefix + "rewards"); rewards != nodes_.end()) {
        spread_over_actions(rewards->second);
        remove_minus_infinity(rewards->second);
        if (available) {
          remove_unavailable(rewards->second, available.mapped());
        }
      }
    }
    const std::vector<std::string> notices = settle_probabilities(as_rates);
    const JsonNode root = take_tree();
    CaseParts parts = read_case(JsonView(root), {"discount_rate", "tau", "initial", "policy"});
    parts.notices.insert(parts.notices.end(), notices.begin(), notices.end());
    if (!has_rewards) {
      parts.baseline.rewards.clear();
      parts.perturbed.value().rewards.clear();
    }
    return parts;
  }

 private:
  void spread_over_actions(JsonNode& rewards) const {
    for (JsonNode& row : rewards.items) {
      if (row.kind != JsonNode::Kind::array) {
        row = repeated_node(actions_, row);
      }
    }
  }

  /// QuantEcon marks an unavailable action so, and lets its row of Q hold anything.
  void remove_minus_infinity(JsonNode& rewards) {
    for (const std::size_t state : indices(rewards.items.size())) {
      auto& row = rewards.items[state].items;
      for (const std::size_t action : indices(row.size())) {
        if (row[action].text == "-inf") {
          row[action] = null_node();
          remove_rates("rates", state, action);
          remove_rates("perturbed_rates", state, action);
        }
      }
    }
  }

  void remove_rates(const std::string& key, std::size_t state, std::size_t action) {
    const auto rates = nodes_.find(key);
    if (rates != nodes_.end() && state < rates->second.items.size() &&
        action < rates->second.items[state].items.size()) {
      rates->second.items[state].items[action] = null_node();
    }
  }

  static void remove_unavailable(JsonNode& rewards, const JsonNode& available) {
    for (const std::size_t state : indices(rewards.items.size())) {
      auto& row = rewards.items[state].items;
      if (available.items.size() != rewards.items.size() || available.items[state].items.size() != row.size()) {
        refuse("available must have the shape [state][action], like the rates and the rewards");
      }
      const auto& marks = available.items[state].items;
      for (const std::size_t action : indices(row.size())) {
        if (marks[action].text == "0" || marks[action].text == "-0") {
          row[action] = null_node();
        } else if (marks[action].text != "1") {
          refuse("available[{}][{}] is {}: it must be true or false", state, action, excerpt(marks[action].text));
        }
      }
      if (std::ranges::all_of(row, [](const JsonNode& reward) { return reward.kind == JsonNode::Kind::null; })) {
        refuse("available[{}]: every state needs an available action", state);
      }
    }
  }

  std::vector<std::string> settle_probabilities(bool as_rates) {
    std::vector<std::string> notices;
    for (auto& entry : nodes_) {
      const std::string& key = entry.first;
      if (key.ends_with("rates") || key.ends_with("transitions")) {
        const auto settle = key.ends_with("rates") ? settle_dense_probabilities : settle_listed_probabilities;
        if (const auto notice = at_place(key, [&] { return settle(entry.second, as_rates); })) {
          notices.push_back(fmt::format("in the {}, {}", key, *notice));
        }
      }
    }
    return notices;
  }

  JsonNode take_tree() {
    JsonNode root = object_node();
    JsonNode perturbed = object_node();
    for (auto& [key, node] : nodes_) {
      constexpr std::string_view kPrefix = "perturbed_";
      key.starts_with(kPrefix) ? add_member(perturbed, key.substr(kPrefix.size()), std::move(node))
                               : add_member(root, key, std::move(node));
    }
    add_member(root, "perturbed", std::move(perturbed));
    return root;
  }

  std::size_t states_;
  std::size_t actions_;
  std::map<std::string, JsonNode> nodes_;
};

}  // namespace

CaseParts read_npz(std::string_view bytes, AxisOrder layout, bool as_rates) {
  NpzCase npz(npz_arrays(unzip(bytes), layout));  // The unpacked bytes are freed here.
  return npz.read(as_rates);
}

}  // namespace certmdp
