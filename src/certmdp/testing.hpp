#pragma once

// Optional: RapidCheck generators of models, and Catch2 matchers for enclosures. Link both libraries yourself.

#include <rapidcheck.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <functional>
#include <limits>
#include <ostream>
#include <sstream>

#include "certmdp/certmdp.hpp"

namespace certmdp {

/// Lets RapidCheck print a counterexample, as C++ that rebuilds it.
inline void showValue(const Arrays& model, std::ostream& stream) {
  std::ostringstream text;
  text.precision(std::numeric_limits<double>::max_digits10);
  text << "{.states = " << model.states << ", .actions = " << model.actions
       << ", .discount_rate = " << model.discount_rate << ", .tau = " << model.tau << ", .epsilon = " << model.epsilon;
  for (const auto& [name, table] :
       {std::pair("rates", &model.rates), std::pair("rewards", &model.rewards), std::pair("initial", &model.initial),
        std::pair("policy", &model.policy), std::pair("reference", &model.reference),
        std::pair("perturbed_rates", &model.perturbed_rates),
        std::pair("perturbed_rewards", &model.perturbed_rewards)}) {
    text << ",\n ." << name << " = {";
    for (std::size_t index = 0; index < table->size(); ++index) {
      text << (index > 0 ? ", " : "");
      (*table)[index] == -HUGE_VAL ? text << "-HUGE_VAL" : text << (*table)[index];
    }
    text << '}';
  }
  stream << text.str() << '}';
}

namespace testing {

/// What the models of `models` may have.
struct ModelShapes {
  std::size_t most_states = 5;
  std::size_t most_actions = 3;
  bool unavailable_actions = false;
  bool negative_rewards = false;
};

namespace detail {

// Every number is a small multiple of 1/256 or coarser, so a double holds it and prints it exactly.

inline int whole(int least, int most) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1)); }

/// Spreads 1 over `places` of the table, each of which gets at least `least` 256ths.
inline void spread(std::vector<double>& table, const std::vector<std::size_t>& places, int least) {
  int rest = 256 - least * static_cast<int>(places.size());
  for (const std::size_t place : places) {
    const int share = place == places.back() ? rest : std::clamp(whole(-rest / 4, rest), 0, rest);
    table[place] = (least + share) / 256.0;
    rest -= share;
  }
}

inline void draw_choice(Arrays& model, std::size_t pair, bool negative_rewards) {
  const int least_reward = negative_rewards ? -32 : 1;
  model.rewards[pair] = whole(least_reward, 32) / 8.0;
  model.perturbed_rewards[pair] = whole(least_reward, 32) / 8.0;
  for (std::size_t target = 0; target < model.states; ++target) {
    if (target != pair / model.actions && whole(0, 3) > 0) {
      model.rates[pair * model.states + target] = whole(1, 24) / 8.0;
      model.perturbed_rates[pair * model.states + target] = whole(1, 24) / 8.0;
    }
  }
}

inline Arrays draw_model(const ModelShapes& shapes) {
  Arrays model;
  model.states = static_cast<std::size_t>(whole(1, static_cast<int>(shapes.most_states)));
  model.actions = static_cast<std::size_t>(whole(1, static_cast<int>(shapes.most_actions)));
  model.discount_rate = whole(1, 24) / 8.0;
  model.tau = std::ldexp(whole(1, 3), whole(-6, 1));
  model.epsilon = whole(0, 8) / 8.0;
  const std::size_t pairs = model.states * model.actions;
  model.rates = model.perturbed_rates = std::vector<double>(pairs * model.states);
  model.rewards = model.perturbed_rewards = std::vector<double>(pairs, -HUGE_VAL);
  model.policy = model.reference = std::vector<double>(pairs);
  model.initial.resize(model.states);
  std::vector<std::size_t> states;
  for (std::size_t state = 0; state < model.states; ++state) {
    std::vector<std::size_t> available;
    for (std::size_t action = 0; action < model.actions; ++action) {
      // The first action is always available, so that any other can be dropped.
      if (action == 0 || !shapes.unavailable_actions || whole(0, 3) > 0) {
        draw_choice(model, available.emplace_back(state * model.actions + action), shapes.negative_rewards);
      }
    }
    spread(model.policy, available, 0);
    spread(model.reference, available, 1);
    states.push_back(state);
  }
  spread(model.initial, states, 0);
  return model;
}

/// Drops the entries at `place` of an axis that has `extent` places, each `stride` entries apart.
inline void drop(std::vector<double>& table, std::size_t place, std::size_t extent, std::size_t stride) {
  std::vector<double> kept;
  for (std::size_t index = 0; index < table.size(); ++index) {
    if (index / stride % extent != place) {
      kept.push_back(table[index]);
    }
  }
  table = std::move(kept);
}

inline Arrays without_state(Arrays model, std::size_t state) {
  for (auto* rates : {&model.rates, &model.perturbed_rates}) {
    drop(*rates, state, model.states, model.actions * model.states);
    drop(*rates, state, model.states, 1);
  }
  for (auto* table : {&model.rewards, &model.perturbed_rewards, &model.policy, &model.reference}) {
    drop(*table, state, model.states, model.actions);
  }
  model.initial[state == 0 ? 1 : 0] += model.initial[state];
  drop(model.initial, state, model.states--, 1);
  return model;
}

inline Arrays without_action(Arrays model, std::size_t action) {
  for (auto* shares : {&model.policy, &model.reference}) {
    for (std::size_t state = 0; state < model.states; ++state) {
      (*shares)[state * model.actions] += (*shares)[state * model.actions + action];
    }
  }
  for (auto* table : {&model.rewards, &model.perturbed_rewards, &model.policy, &model.reference}) {
    drop(*table, action, model.actions, 1);
  }
  for (auto* rates : {&model.rates, &model.perturbed_rates}) {
    drop(*rates, action, model.actions, model.states);
  }
  --model.actions;
  return model;
}

using ModelEdit = std::function<void(Arrays&)>;

/// Each number may go to 0 if it is a rate, or to 1. None ever goes back, so shrinking ends.
inline void add_simpler_numbers(const Arrays& model, std::vector<ModelEdit>& edits) {
  for (const auto setting : {&Arrays::discount_rate, &Arrays::tau, &Arrays::epsilon}) {
    if (model.*setting != 1 && model.*setting != 0) {
      edits.emplace_back([=](Arrays& each) { each.*setting = 1; });
    }
  }
  for (std::size_t index = 0; index < model.rates.size(); ++index) {
    if (model.rates[index] != 0) {
      edits.emplace_back([=](Arrays& each) { each.rates[index] = each.perturbed_rates[index] = 0; });
    }
  }
  for (const auto table : {&Arrays::rates, &Arrays::rewards, &Arrays::perturbed_rates, &Arrays::perturbed_rewards}) {
    for (std::size_t index = 0; index < (model.*table).size(); ++index) {
      if (const double value = (model.*table)[index]; value != 0 && value != 1 && std::isfinite(value)) {
        edits.emplace_back([=](Arrays& each) { (each.*table)[index] = 1; });
      }
    }
  }
}

inline rc::Seq<Arrays> simpler_models(const Arrays& model) {
  std::vector<ModelEdit> edits;
  for (std::size_t state = 0; state < model.states && model.states > 1; ++state) {
    edits.emplace_back([=](Arrays& each) { each = without_state(each, state); });
  }
  for (std::size_t action = 1; action < model.actions; ++action) {
    edits.emplace_back([=](Arrays& each) { each = without_action(each, action); });
  }
  add_simpler_numbers(model, edits);
  return rc::seq::map(rc::seq::fromContainer(std::move(edits)), [model](const ModelEdit& edit) {
    Arrays simpler = model;
    edit(simpler);
    return simpler;
  });
}

}  // namespace detail

/// Valid models with every table filled in, and with r and τ positive. They shrink by states, then by actions, and then
/// number by number.
inline rc::Gen<Arrays> models(const ModelShapes& shapes = {}) {
  constexpr std::size_t kMost = 256;
  if (shapes.most_states < 1 || shapes.most_states > kMost || shapes.most_actions < 1 || shapes.most_actions > kMost) {
    throw InputError("most_states and most_actions must be from 1 to 256");
  }
  return rc::gen::shrink(rc::gen::noShrink(rc::gen::exec([shapes] { return detail::draw_model(shapes); })),
                         &detail::simpler_models);
}

/// Matches a number, or a table in the order of `Problem::table`, that is within atol + rtol·|value| of every point of
/// its enclosure. An undefined entry matches anything, NaN matches nothing else, and infinity only itself.
class IsNear : public Catch::MatcherBase<double>, public Catch::MatcherBase<std::vector<double>> {
 public:
  IsNear(std::vector<std::optional<Enclosure>> expected, double rtol, double atol = 0)
      : expected_(std::move(expected)), rtol_(rtol), atol_(atol) {}
  IsNear(const Enclosure& expected, double rtol, double atol = 0) : expected_{expected}, rtol_(rtol), atol_(atol) {}

  bool match(const double& value) const override { return match(std::vector{value}); }

  bool match(const std::vector<double>& values) const override {
    return std::equal(
        values.begin(), values.end(), expected_.begin(), expected_.end(),
        [&](double value, const std::optional<Enclosure>& entry) { return !entry || is_near(value, *entry); });
  }

  /// Catch2 calls this one, which both bases have.
  [[nodiscard]] std::string toString() const { return describe(); }

  std::string describe() const override {
    std::ostringstream text;
    text << "is within " << atol_ << " + " << rtol_ << "·|x| of";
    for (const std::optional<Enclosure>& entry : expected_) {
      text << (entry ? " [" + entry->lo + ", " + entry->hi + "]" : " anything");
    }
    return text.str();
  }

 private:
  [[nodiscard]] bool is_near(double value, const Enclosure& entry) const {
    const double lower = entry.lower();
    const double upper = entry.upper();
    if (!std::isfinite(lower) || !std::isfinite(upper)) {
      return value == lower && value == upper;
    }
    return std::max(value - lower, upper - value) <= atol_ + rtol_ * std::max({lower, -upper, 0.0});
  }

  std::vector<std::optional<Enclosure>> expected_;
  double rtol_;
  double atol_;
};

}  // namespace testing
}  // namespace certmdp
