#include "certmdp/formats/case/case_reader.hpp"

#include <algorithm>

#include "certmdp/formats/case/case_rates.hpp"
#include "certmdp/formats/case/case_tables.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// The names under `key`, or numbers for as many as `table` has entries.
std::vector<std::string> names_or_numbers(const JsonView& root, std::string_view key,
                                          const std::optional<JsonView>& table, std::size_t limit) {
  const std::optional<JsonView> names = root.given(key);
  if (!names && !table) {
    refuse("$.{} is missing: a case without rewards must name its {}", key, key);
  }
  const JsonView& counted = names ? *names : *table;
  if (counted.size() == 0 || counted.size() > limit) {
    counted.reject(fmt::format("a model must have from 1 to {} {}", limit, key));
  }
  return names ? read_names(*names) : numbered_names(counted.size());
}

/// The length of each axis, by the first entries. An unavailable action's row may be null.
std::vector<std::size_t> shape_of(const JsonNode& array) {
  std::vector<std::size_t> shape;
  for (const JsonNode* node = &array; node != nullptr && node->kind == JsonNode::Kind::array;) {
    shape.push_back(node->items.size());
    const auto inner = std::ranges::find(node->items, JsonNode::Kind::array, &JsonNode::kind);
    node = inner == node->items.end() ? nullptr : &*inner;
  }
  return shape;
}

/// The rewards give the model its size, so the rates would be blamed for rewards that are transposed.
void require_rewards_by_state(const JsonView& rewards, const JsonView& rates) {
  const std::vector<std::size_t> shape = shape_of(rates.node());
  if (shape.size() == 3 && shape[0] == shape[2] && shape[0] != shape[1] &&
      shape_of(rewards.node()) == std::vector{shape[1], shape[0]}) {
    rewards.reject(
        fmt::format("the rates have {} states and {} actions, so the rewards are [action][state]; transpose them to "
                    "[state][action]",
                    shape[0], shape[1]));
  }
}

void read_layout(const JsonView& root, Layout& layout) {
  const std::optional<JsonView> rewards = root.given("rewards");
  if (const auto rates = root.given("rates"); rates && rewards) {
    require_rewards_by_state(*rewards, *rates);
  }
  layout.states = names_or_numbers(root, "states", rewards, limits::kStates);
  if (rewards) {
    rewards->require_size(layout.states.size(), "state");
  }
  layout.actions =
      names_or_numbers(root, "actions", rewards ? std::optional((*rewards)[0]) : std::nullopt, limits::kActions);
  if (layout.states.size() * layout.actions.size() > limits::kPairs) {
    refuse("$: the model has more pairs of a state and an action than the limit of {}", limits::kPairs);
  }
  for (const std::size_t state : indices(layout.states.size())) {
    if (rewards) {
      (*rewards)[state].require_size(layout.actions.size(), "action");
    }
    for (const std::size_t action : indices(layout.actions.size())) {
      if (!rewards || !(*rewards)[state][action].is_null()) {
        layout.add_pair(action);
      }
    }
    layout.end_state();
    if (rewards && layout.pairs(state).empty()) {
      (*rewards)[state].reject("every state needs an available action, one whose reward is not null");
    }
  }
}

std::vector<NumberId> read_rewards(const JsonView& table, CaseParts& parts) {
  const Layout& layout = parts.layout;
  table.require_size(layout.state_count(), "state");
  std::vector<NumberId> rewards;
  for (const std::size_t state : indices(layout.state_count())) {
    table[state].require_size(layout.actions.size(), "action");
    for (const std::size_t action : indices(layout.actions.size())) {
      const JsonView entry = table[state][action];
      if (layout.find_pair(state, action).has_value() == entry.is_null()) {
        entry.reject("both models must have the same available actions, so their null rewards must match");
      }
      if (!entry.is_null()) {
        rewards.push_back(parts.numbers.constant(entry.number()));
      }
    }
  }
  return rewards;
}

void read_models(const JsonView& root, CaseParts& parts) {
  std::optional<Model> baseline = read_jumps(root, parts);
  if (!baseline) {
    refuse("$.rates is missing: give \"rates\", or \"transitions\" for the sparse form");
  }
  parts.baseline = std::move(*baseline);
  if (const auto rewards = root.given("rewards")) {
    parts.baseline.rewards = read_rewards(*rewards, parts);
  }
  const std::optional<JsonView> perturbed = root.given("perturbed");
  if (!perturbed) {
    return;
  }
  perturbed->require_keys_among({"rates", "transitions", "rewards"});
  std::optional<Model> jumps = read_jumps(*perturbed, parts);
  Model& model = parts.perturbed.emplace(jumps ? std::move(*jumps) : parts.baseline);
  const std::optional<JsonView> rewards = perturbed->given("rewards");
  if (rewards && parts.baseline.rewards.empty()) {
    rewards->reject("the baseline has no rewards to perturb");
  }
  model.rewards = rewards ? read_rewards(*rewards, parts) : parts.baseline.rewards;
}

std::optional<Rational> read_setting(const JsonView& root, std::string_view key, Rational (*checked)(Rational)) {
  const std::optional<JsonView> entry = root.given(key);
  if (!entry) {
    return std::nullopt;
  }
  Rational value = entry->number();
  try {
    return checked(std::move(value));
  } catch (const InputError& error) {
    entry->reject(error.what());
  }
}

void read_distributions(const JsonView& root, CaseParts& parts) {
  if (const auto initial = root.given("initial")) {
    parts.rest.initial = read_initial(*initial, parts);
  }
  if (const auto reference = root.given("reference"); reference && reference->text() != "uniform") {
    parts.rest.reference = read_action_table(*reference, true, parts);
  }
  if (const auto policy = root.given("policy")) {
    if (!policy->is_string()) {
      parts.rest.policy = read_action_table(*policy, false, parts);
    } else if (!set_builtin_policy(policy->string(), parts)) {
      policy->reject(R"(a policy is an array, "uniform" or "optimal")");
    }
  }
}

}  // namespace

Rational checked_discount_rate(Rational value) {
  if (value <= 0) {
    refuse("the discount rate must be positive");
  }
  return value;
}

Rational checked_tau(Rational value) {
  if (value < 0) {
    refuse("τ cannot be negative");
  }
  return value;
}

RewardShift parse_reward_shift(std::string_view text) {
  if (text == "auto") {
    return AutomaticShift{};
  }
  return at_place("a shift is a number, or \"auto\"", [&] { return parse_rational(text); });
}

CaseParts read_case(const JsonView& root, const std::vector<std::string>& excused) {
  require_format(root, "certmdp/1");
  root.require_keys_among({"format", "$schema", "description", "states", "actions", "discount_rate", "tau", "epsilon",
                           "initial", "rates", "transitions", "rewards", "policy", "reference", "perturbed",
                           "reward_shift"});
  const auto require = [&](const std::string& key) {
    if (std::ranges::find(excused, key) == excused.end()) {
      static_cast<void>(root.at(key));
    }
  };
  std::ranges::for_each(std::array{"rewards", "discount_rate", "initial"}, require);
  CaseParts parts;
  parts.rest.discount_rate = read_setting(root, "discount_rate", checked_discount_rate);
  parts.rest.tau = read_setting(root, "tau", checked_tau);
  parts.rest.epsilon = read_setting(root, "epsilon", [](Rational value) { return value; }).value_or(0);
  if (const auto shift = root.given("reward_shift")) {
    const auto parse = [&] { return parse_reward_shift(shift->string()); };
    parts.reward_shift = shift->is_string() ? at_place("$.reward_shift", parse) : RewardShift(shift->number());
  }
  read_layout(root, parts.layout);
  if (parts.layout.pair_count() > parts.layout.state_count()) {
    require("policy");
  }
  read_models(root, parts);
  read_distributions(root, parts);
  return parts;
}

Case parse_case(std::string_view text) {
  const JsonNode root = parse_json_text(text);
  return read_case(JsonView(root)).finish();
}

}  // namespace certmdp
