#include "certmdp/language/family/build_model.hpp"

#include <algorithm>

#include "certmdp/core/ranges/form_box.hpp"
#include "certmdp/language/family/model_builder.hpp"

namespace certmdp {
namespace {

/// For `ModelBuilder`: one model, whose first fault is thrown.
class PlainMaker {
 public:
  using Arithmetic = ExactArithmetic;
  using Value = Arithmetic::Value;

  PlainMaker(Scope& scope, Model& model) : scope_(scope), numbers_(scope.numbers()), model_(model) {}

  Arithmetic& arithmetic() { return scope_.exact(); }
  void require(Value value) { static_cast<void>(id_of(value)); }

  void require_number(Value value) {
    const NumberId id = id_of(value);
    is_within_limit_.resize(std::max<std::size_t>(is_within_limit_.size(), id + 1));
    if (!is_within_limit_[id]) {
      require_within_limit(numbers_, id);
      is_within_limit_[id] = true;
    }
  }

  template <typename Cause>
  Value invalid(Value value, Cause cause) {
    refuse("{}", cause(id_of(value)));
  }

  bool leaves_open(Value rate) {
    const bool varies = numbers_.depends_on_variable(id_of(rate));
    if (varies) {
      // The model will not show it: a loop drops out, and rates to one target add up.
      scope_.assume_positive(id_of(rate));
    }
    return varies;
  }

  bool is_zero(Value rate) { return numbers_.sign(id_of(rate)) == 0; }
  Interval reach(Value value) { return Interval::of(bounded_number(numbers_, arithmetic().fixed(value))); }

  void add_jump(std::uint32_t target, Value rate) { row_.push_back({target, id_of(rate)}); }
  void add_reward(Value reward) { model_.rewards.push_back(id_of(reward)); }
  void end_pair(std::size_t state) {
    model_.add_jumps(state, row_, numbers_);
    row_.clear();
  }

 private:
  NumberId id_of(Value value) { return arithmetic().required(value); }

  Scope& scope_;
  NumberPool& numbers_;
  Model& model_;
  std::vector<Jump> row_;
  std::vector<bool> is_within_limit_;
};

std::vector<Layout::Variable> state_variables(Scope& scope) {
  std::vector<Layout::Variable> variables;
  for (const std::size_t index : indices(scope.family().state.size())) {
    variables.push_back({scope.family().state[index].name, scope.lowest(index), scope.program().value_count(index)});
  }
  return variables;
}

Layout listed_layout(const Family::Listing& listing) {
  Layout layout;
  layout.states = listing.states;
  layout.actions = listing.actions;
  for (const std::vector<Family::Listing::Pair>& pairs : listing.pairs) {
    std::ranges::for_each(pairs, [&](const Family::Listing::Pair& pair) { layout.add_pair(pair.action); });
    layout.end_state();
  }
  return layout;
}

}  // namespace

Layout build_layout(Scope& scope) {
  if (scope.family().listing) {
    return listed_layout(*scope.family().listing);
  }
  const std::optional<Formula>& available = scope.family().available;
  const StepId is_available = scope.compile_condition(available);
  Layout layout;
  layout.variables = state_variables(scope);
  layout.combinations = scope.combinations();
  layout.states.reserve(scope.state_count());
  scope.reporting_faults([&] {
    for (const std::size_t state : indices(scope.state_count())) {
      scope.move_to_state(state);
      layout.states.push_back(scope.state_name());
      for (const std::size_t action : indices(scope.action_count())) {
        scope.move_to_action(action);
        if (scope.evaluate(is_available) == NumberPool::kOne) {
          layout.add_pair(action);
        }
      }
      layout.end_state();
      if (layout.pairs(state).empty()) {
        refuse("{}: no action is available in state {}", available.value().place, scope.state_name());
      }
    }
  });
  for (const std::size_t action : indices(scope.action_count())) {
    scope.move_to_action(action);
    layout.actions.push_back(scope.action_name());
  }
  return layout;
}

Model build_model(Scope& scope, const Layout& layout) {
  if (state_variables(scope) != layout.variables || scope.combinations() != layout.combinations ||
      scope.action_count() != layout.actions.size()) {
    refuse("{}", kLayoutChanges);
  }
  Model model;
  // Growing by doubling would copy a large model twice over. A model beyond this may well be sparser than its rules.
  constexpr std::size_t kMostReserved = 1 << 22;
  model.jumps.reserve(std::min(layout.pair_count() * scope.family().transitions.size(), kMostReserved));
  model.first_jump.reserve(layout.pair_count() + 1);
  PlainMaker maker(scope, model);
  ModelBuilder(scope, maker).build(layout);
  return model;
}

}  // namespace certmdp
