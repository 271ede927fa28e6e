#include "certmdp/formats/family/listed_model.hpp"

#include <unordered_map>

#include "certmdp/formats/case/case_tables.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::string formula_text(const JsonView& entry) {
  if (!entry.is_string() && !entry.is_number()) {
    entry.reject("a number or a formula is needed here");
  }
  return entry.text();
}

std::vector<Family::Definition> read_definitions(const JsonView& root, const std::string& key) {
  std::vector<Family::Definition> definitions;
  if (const std::optional<JsonView> table = root.given(key)) {
    for (const auto& [name, entry] : table->members()) {
      definitions.push_back({name, {}, parse_formula(formula_text(entry), fmt::format("{}.{}", key, excerpt(name)))});
    }
  }
  return definitions;
}

std::uint32_t read_index(const JsonView& entry, std::size_t count) {
  if (!entry.is_number() || !is_whole(entry.number()) || entry.number() < 0 || entry.number() >= count) {
    entry.reject(fmt::format("an index from 0 to {} is needed here", count - 1));
  }
  return numerator(entry.number()).convert_to<std::uint32_t>();
}

class ListingReader {
 public:
  explicit ListingReader(const JsonView& root) {
    listing_.states = read_axis(root.at("states"), limits::kStates);
    listing_.actions = read_axis(root.at("actions"), limits::kActions);
    read_rewards(root.at("rewards"));
    read_transitions(root.at("transitions"));
  }

  Family::Listing take() { return std::move(listing_); }

 private:
  static std::vector<std::string> read_axis(const JsonView& names, std::size_t limit) {
    if (names.size() == 0 || names.size() > limit) {
      names.reject(fmt::format("from 1 to {} names are needed here", limit));
    }
    return read_names(names);
  }

  /// Equal texts are parsed once, and have the place of the first.
  std::uint32_t formula_at(const JsonView& entry, std::string_view what) {
    const auto [known, is_new] = places_.try_emplace(formula_text(entry), listing_.formulas.size());
    if (is_new) {
      listing_.formulas.push_back(parse_formula(known->first, fmt::format("the {} {}", what, excerpt(known->first))));
    }
    return known->second;
  }

  void read_rewards(const JsonView& rewards) {
    rewards.require_size(listing_.states.size(), "state");
    for (const std::size_t state : indices(listing_.states.size())) {
      rewards[state].require_size(listing_.actions.size(), "action");
      std::vector<Family::Listing::Pair>& pairs = listing_.pairs.emplace_back();
      for (const std::size_t action : indices(listing_.actions.size())) {
        if (const JsonView reward = rewards[state][action]; !reward.is_null()) {
          pairs.push_back({action, formula_at(reward, "reward"), {}});
        }
      }
      if (pairs.empty()) {
        rewards[state].reject("a state needs an available action");
      }
    }
  }

  void read_transitions(const JsonView& transitions) {
    for (const std::size_t index : indices(transitions.size())) {
      const JsonView row = transitions[index];
      row.require_size(4, "of state, action, next state and rate");
      std::vector<Family::Listing::Pair>& pairs = listing_.pairs[read_index(row[0], listing_.states.size())];
      const std::size_t action = read_index(row[1], listing_.actions.size());
      const auto pair = std::ranges::lower_bound(pairs, action, {}, &Family::Listing::Pair::action);
      if (pair == pairs.end() || pair->action != action) {
        row[1].reject("that action has no reward in this state, and so is not available");
      }
      pair->jumps.emplace_back(read_index(row[2], listing_.states.size()), formula_at(row[3], "rate"));
    }
  }

  Family::Listing listing_;
  std::unordered_map<std::string, std::uint32_t> places_;
};

}  // namespace

bool is_listed_model(const JsonView& root) {
  const std::optional<JsonView> format = root.is_object() ? root.find("format") : std::nullopt;
  return format && format->is_string() && format->string() == "certmdp-model/1";
}

Family read_listed_model(const JsonView& root) {
  root.require_keys_among({"format", "$schema", "description", "parameters", "functions", "discount_rate", "tau",
                           "epsilon", "states", "actions", "initial", "rewards", "transitions"});
  Family family;
  family.description = root.given("description") ? root.at("description").string() : "";
  family.parameters = read_definitions(root, "parameters");
  family.functions = read_definitions(root, "functions");
  for (const auto& [key, formula] : {std::pair("discount_rate", &family.discount_rate), std::pair("tau", &family.tau),
                                     std::pair("epsilon", &family.epsilon)}) {
    if (const std::optional<JsonView> entry = root.given(key)) {
      *formula = parse_formula(formula_text(*entry), key);
    }
  }
  if (const std::optional<JsonView> start = root.given("initial")) {
    family.initial = start->string();
  }
  family.listing = ListingReader(root).take();
  return family;
}

}  // namespace certmdp
