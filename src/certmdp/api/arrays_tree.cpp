#include "certmdp/api/arrays_tree.hpp"

#include <cmath>
#include <span>

#include "certmdp/formats/json/json_nodes.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

JsonNode nested_table(std::span<const double> values, std::span<const std::size_t> shape, bool holds_rewards) {
  if (shape.empty()) {
    return holds_rewards && values.front() == -HUGE_VAL ? null_node() : number_node(values.front());
  }
  const std::size_t stride = values.size() / shape.front();
  JsonNode table = array_node();
  table.items.reserve(shape.front());
  for (const std::size_t index : indices(shape.front())) {
    table.items.push_back(nested_table(values.subspan(index * stride, stride), shape.subspan(1), holds_rewards));
  }
  return table;
}

/// Null if there are no values.
JsonNode table_node(std::string_view name, const std::vector<double>& values, const std::vector<std::size_t>& shape,
                    bool holds_rewards = false) {
  std::size_t count = 1;
  for (const std::size_t extent : shape) {
    count *= extent;
  }
  if (!values.empty() && values.size() != count) {
    refuse("{} has {} entries, and needs {}", name, values.size(), count);
  }
  return values.empty() ? null_node() : nested_table(values, shape, holds_rewards);
}

}  // namespace

JsonNode arrays_tree(const Arrays& arrays) {
  if (arrays.states < 1 || arrays.states > limits::kStates || arrays.actions < 1 || arrays.actions > limits::kActions ||
      arrays.states * arrays.actions > limits::kJsonValues / arrays.states) {
    refuse("arrays need at least one state and one action, and may have up to {} rates", limits::kJsonValues);
  }
  if (arrays.rates.empty() || arrays.rewards.empty()) {
    refuse("the rates and the rewards cannot be empty");
  }
  const std::vector by_pair{arrays.states, arrays.actions};
  const std::vector by_jump{arrays.states, arrays.actions, arrays.states};
  JsonNode root = object_node();
  add_member(root, "discount_rate", number_node(arrays.discount_rate));
  add_member(root, "tau", number_node(arrays.tau));
  add_member(root, "epsilon", number_node(arrays.epsilon));
  add_member(root, "rates", table_node("rates", arrays.rates, by_jump));
  add_member(root, "rewards", table_node("rewards", arrays.rewards, by_pair, true));
  add_member(root, "initial", table_node("initial", arrays.initial, {arrays.states}));
  add_member(root, "policy", table_node("policy", arrays.policy, by_pair));
  add_member(root, "reference", table_node("reference", arrays.reference, by_pair));
  if (!arrays.perturbed_rates.empty() || !arrays.perturbed_rewards.empty()) {
    JsonNode perturbed = object_node();
    add_member(perturbed, "rates", table_node("perturbed_rates", arrays.perturbed_rates, by_jump));
    add_member(perturbed, "rewards", table_node("perturbed_rewards", arrays.perturbed_rewards, by_pair, true));
    add_member(root, "perturbed", std::move(perturbed));
  }
  return root;
}

}  // namespace certmdp
