#include "certmdp/formats/family/family_reader.hpp"

#include <algorithm>
#include <set>

#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/formats/family/toml_source.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

class FamilyReader {
 public:
  explicit FamilyReader(std::string_view text) : source_(text) {}

  [[nodiscard]] Family read() const {
    const Item root = source_.root();
    root.require_keys_among({"format",       "description", "discount_rate", "tau",         "epsilon",    "policy",
                             "initial",      "reference",   "available",     "reward",      "parameters", "perturbed",
                             "state",        "action",      "functions",     "transitions", "policies",   "initials",
                             "reward_shift", "ranges",      "exists"});
    if (const auto format = root.find("format"); format && format->string() != "certmdp-family/1") {
      format->reject("the format must be \"certmdp-family/1\"");
    }
    Family family;
    if (const auto description = root.find("description"); description && description->node->is_string()) {
      family.description = description->string();
    }
    read_settings(root, family);
    family.parameters = definitions(root.find("parameters"));
    family.perturbed = definitions(root.find("perturbed"));
    for (const Item& item : entries(root.find("ranges"))) {
      item.require_keys_among({"from", "to"});
      at_place(item.place(), [&] { family.require_parameter(item.key); });
      family.ranges.push_back(variable(item));
    }
    for (const Item& item : entries(root.find("functions"))) {
      family.functions.push_back(function(item));
    }
    for (const Item& item : root.at("state").entries()) {
      item.require_keys_among({"from", "to"});
      family.state.push_back(variable(item));
    }
    for (const Item& item : entries(root.find("action"))) {
      item.require_keys_among({"from", "to", "count", "values", "names"});
      family.action.push_back(variable(item));
    }
    for (const Item& item : root.find("transitions") ? root.at("transitions").items() : std::vector<Item>()) {
      family.transitions.push_back(transition(item, family));
    }
    read_distributions(root, family);
    return family;
  }

 private:
  using Item = TomlSource::Item;

  static std::vector<Item> entries(const std::optional<Item>& table) {
    return table ? table->entries() : std::vector<Item>();
  }

  [[nodiscard]] std::optional<Formula> optional_formula(const Item& table, const std::string& key) const {
    const std::optional<Item> item = table.find(key);
    return item ? std::optional(source_.formula(*item)) : std::nullopt;
  }

  void read_settings(const Item& root, Family& family) const {
    for (const auto& [key, formula] : {std::pair("discount_rate", &family.discount_rate), std::pair("tau", &family.tau),
                                       std::pair("epsilon", &family.epsilon), std::pair("reference", &family.reference),
                                       std::pair("available", &family.available), std::pair("reward", &family.reward),
                                       std::pair("exists", &family.exists)}) {
      *formula = optional_formula(root, key);
    }
    for (const auto& [key, name] : {std::pair("policy", &family.policy), std::pair("initial", &family.initial)}) {
      *name = root.find(key) ? std::optional(root.at(key).string()) : std::nullopt;
    }
    if (const auto shift = root.find("reward_shift")) {
      const std::string text = source_.text(*shift);
      family.reward_shift = at_place(shift->place(), [&] { return parse_reward_shift(text); });
    }
  }

  [[nodiscard]] std::vector<Family::Definition> definitions(const std::optional<Item>& table) const {
    std::vector<Family::Definition> list;
    for (const Item& item : entries(table)) {
      list.push_back({item.key, {}, source_.formula(item)});
    }
    return list;
  }

  /// The key is a name, or "name(a, b)".
  [[nodiscard]] Family::Definition function(const Item& item) const {
    const Expression head = parse_formula(item.key, item.place()).tree;
    Family::Definition definition{head.name, {}, source_.formula(item)};
    std::set<std::string> seen;
    for (const Expression& argument : head.operands) {
      if (head.kind != Expression::Kind::call || argument.kind != Expression::Kind::name ||
          !seen.insert(argument.name).second) {
        item.reject("a function is written \"name(a, b)\", with a different name for each argument");
      }
      definition.arguments.push_back(argument.name);
    }
    return definition;
  }

  [[nodiscard]] Family::Variable variable(const Item& item) const {
    Family::Variable read{item.key, item.place(), {}, {}, optional_formula(item, "count"), {}, {}};
    if ((item.find("names") || item.find("values")) && item.entries().size() > 1) {
      item.reject("give names, or values, or from and to, but only one of them");
    }
    if (const auto names = item.find("names")) {
      std::ranges::transform(names->items(), std::back_inserter(read.names), &Item::string);
    } else if (const auto values = item.find("values")) {
      std::ranges::transform(values->items(), std::back_inserter(read.values),
                             [&](const Item& value) { return source_.formula(value); });
    } else {
      read.from = source_.formula(item.at("from"));
      read.to = source_.formula(item.at("to"));
    }
    return read;
  }

  [[nodiscard]] Family::Transition transition(const Item& item, const Family& family) const {
    item.require_keys_among({"when", "rate", "to"});
    std::vector<std::string> variables;
    std::ranges::transform(family.state, std::back_inserter(variables), &Family::Variable::name);
    item.at("to").require_keys_among(variables);
    return {optional_formula(item, "when"), source_.formula(item.at("rate")), definitions(item.at("to"))};
  }

  void read_distributions(const Item& root, Family& family) const {
    const auto own_name = [](const Item& item) {
      if (item.key == "uniform" || item.key == "optimal") {
        item.reject("that name is built in");
      }
      return item.key;
    };
    for (const Item& item : entries(root.find("policies"))) {
      if (item.node->is_table()) {
        item.require_keys_among({"softmax"});
      }
      family.policies[own_name(item)] = {source_.formula(item.node->is_table() ? item.at("softmax") : item),
                                         item.node->is_table()};
    }
    for (const Item& item : entries(root.find("initials"))) {
      family.initials[own_name(item)] = source_.formula(item);
    }
    if (family.policy && *family.policy != "uniform" && *family.policy != "optimal" &&
        !family.policies.contains(*family.policy)) {
      root.at("policy").reject("this is not uniform, optimal, or a name under [policies]");
    }
  }

  TomlSource source_;
};

}  // namespace

Family read_family(std::string_view text) { return FamilyReader(text).read(); }

}  // namespace certmdp
