#include "certmdp/language/family/build_ranged_model.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "certmdp/core/ranges/piece_values.hpp"
#include "certmdp/language/family/scope.hpp"
#include "certmdp/language/family/tracer.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// Whether the state and action variables have the same values whatever the pool's variables are.
bool keeps_variables(const Family& family, const ParameterValues& values, NumberPool& numbers) {
  try {
    return !Scope(family, values, numbers, Scope::Reach::ranges).program().has_varying_values();
  } catch (const StructureVaries&) {
    return false;
  }
}

class RangedBuilder {
 public:
  RangedBuilder(const Family& family, const ParameterValues& values, const Piece& box, RangedModel& model)
      : family_(family),
        values_(values),
        box_(box),
        model_(model),
        forms_(*model.forms),
        scope_(family, values, *model.numbers, Scope::Reach::ranges),
        tracer_(scope_.program(), forms_) {}

  void build(const Layout& layout) {
    constexpr std::size_t kStatesPerUpdate = 1 << 12;
    for (const Family::Definition& parameter : family_.parameters) {
      if (!values_.contains(parameter.name)) {
        require(traced(parameter.formula).is_defined);
      }
    }
    for (const std::size_t state : indices(layout.state_count())) {
      scope_.move_to_state(state);
      for (const std::size_t action : indices(layout.actions.size())) {
        scope_.move_to_action(action);
        const bool is_available = layout.find_pair(state, action).has_value();
        const Traced available = condition(family_.available);
        require(tracer_.both(available.is_defined, is_available ? available.value : negation(available.value)));
        if (is_available) {
          add_pair(state);
        }
      }
      if ((state + 1) % kStatesPerUpdate == 0) {
        show_progress("building the ranges: state", state, layout.state_count());
      }
    }
  }

 private:
  /// A place that a jump may go to, and a form that is 1 where it does.
  struct Destination {
    long state;
    FormId is_taken;
  };

  Traced traced(const Formula& formula) {
    auto step = steps_.find(&formula);
    if (step == steps_.end()) {
      step = steps_.emplace(&formula, scope_.compile(formula)).first;
    }
    return tracer_.trace(step->second);
  }

  /// As 1 or 0. One that is left out always holds.
  Traced condition(const std::optional<Formula>& formula) {
    const Traced test = formula ? traced(*formula) : Traced{Forms::kOne};
    return {forms_.select(test.value, Forms::kOne, Forms::kZero, Forms::kOne), test.is_defined};
  }

  FormId negation(FormId truth) { return forms_.select(truth, Forms::kZero, Forms::kOne, Forms::kZero); }
  /// `value` where `truth` is 1, and otherwise `otherwise`.
  FormId where(FormId truth, FormId value, FormId otherwise) {
    return forms_.select(truth, otherwise, otherwise, value);
  }

  void require(FormId requirement) {
    if (requirement != Forms::kOne && required_.insert(requirement).second) {
      model_.requirements.push_back(requirement);
    }
  }

  void add_pair(std::size_t state) {
    std::map<long, FormId> rates;
    for (const Family::Transition& transition : family_.transitions) {
      add_rule(transition, static_cast<long>(state), rates);
    }
    for (const auto& [target, rate] : rates) {
      if (target != static_cast<long>(state) && rate != Forms::kZero) {
        model_.jumps.push_back({static_cast<std::uint32_t>(target), rate});
      }
    }
    model_.first_jump.push_back(model_.jumps.size());
    const Traced reward = traced(family_.reward.value());
    require(reward.is_defined);
    model_.rewards.push_back(reward.value);
  }

  /// As in `build_model`, the rate counts only where the guard holds, and the target only where the rate is positive.
  void add_rule(const Family::Transition& transition, long state, std::map<long, FormId>& rates) {
    const Traced guard = condition(transition.when);
    const Traced rate = guard.value == Forms::kZero ? Traced() : traced(transition.rate);
    std::vector<Destination> destinations{{state, Forms::kOne}};
    FormId has_target = Forms::kOne;
    for (const Family::Definition& change : transition.to) {
      if (rate.value != Forms::kZero) {
        has_target = tracer_.both(has_target, move(change, destinations));
      }
    }
    const FormId is_valid =
        tracer_.both(rate.is_defined, forms_.select(rate.value, Forms::kZero, Forms::kOne, has_target));
    require(tracer_.both(guard.is_defined, where(guard.value, is_valid, Forms::kOne)));
    for (const auto& [target, is_taken] : destinations) {
      const FormId taken = where(guard.value, where(is_taken, rate.value, Forms::kZero), Forms::kZero);
      rates[target] = forms_.apply(Operation::add, rates[target], taken);
    }
  }

  /// Moves the destinations along one state variable, and gives a form that is 1 where its new value is in range.
  FormId move(const Family::Definition& change, std::vector<Destination>& destinations) {
    Program& program = scope_.program();
    const auto variable = static_cast<std::size_t>(
        std::ranges::find(family_.state, change.name, &Family::Variable::name) - family_.state.begin());
    long stride = 1;
    for (const std::size_t later : indices(variable + 1, family_.state.size())) {
      stride *= static_cast<long>(program.value_count(later));
    }
    const long lowest = scope_.lowest(variable);
    const long highest = lowest + static_cast<long>(program.value_count(variable)) - 1;
    const long now = lowest + static_cast<long>(program.position(variable));
    const Traced target = traced(change.formula);
    const Interval reach = range_of(target.value);
    const auto clamped = [&](double end) {
      return static_cast<long>(std::clamp(end, static_cast<double>(lowest - 1), static_cast<double>(highest + 1)));
    };
    std::vector<Destination> moved;
    FormId is_in_range = Forms::kZero;
    for (long value = std::max(lowest, clamped(std::ceil(reach.lo)));
         value <= std::min(highest, clamped(std::floor(reach.hi))); ++value) {
      const FormId miss = forms_.apply(Operation::subtract, target.value, whole(value));
      is_in_range = forms_.select(miss, is_in_range, Forms::kOne, is_in_range);
      for (const auto& [state, is_taken] : destinations) {
        moved.push_back({state + stride * (value - now), forms_.select(miss, Forms::kZero, is_taken, Forms::kZero)});
      }
    }
    destinations = std::move(moved);
    return tracer_.both(target.is_defined, is_in_range);
  }

  FormId whole(long value) {
    const auto [entry, is_new] = wholes_.try_emplace(value);
    return is_new ? entry->second = forms_.constant(model_.numbers->constant(value)) : entry->second;
  }

  Interval range_of(FormId form) {
    const auto [entry, is_new] = ranges_.try_emplace(form);
    if (const auto number = is_new ? forms_.constant_value(form) : std::nullopt) {
      entry->second = Interval::of(bounded_number(*model_.numbers, *number));
    } else if (is_new) {
      if (!form_box_) {
        form_box_.emplace(forms_, box_);
      }
      form_box_->add_new_forms();
      entry->second = PieceValues(*form_box_, box_).of_form(form).range;
    }
    return entry->second;
  }

  const Family& family_;
  const ParameterValues& values_;
  const Piece& box_;
  RangedModel& model_;
  Forms& forms_;
  Scope scope_;
  Tracer tracer_;
  std::map<const Formula*, StepId> steps_;
  std::set<FormId> required_;
  std::unordered_map<long, FormId> wholes_;
  std::unordered_map<FormId, Interval> ranges_;
  std::optional<FormBox> form_box_;
};

}  // namespace

RangedModel build_ranged_model(const Family& family, const ParameterValues& values, const Case& baseline,
                               const std::vector<std::string>& names, const Piece& box) {
  RangedModel model;
  model.numbers = std::make_unique<NumberPool>(*baseline.numbers);
  model.forms = std::make_unique<Forms>(*model.numbers);
  ParameterValues ranged = values;
  for (const std::size_t axis : indices(names.size())) {
    ranged[names[axis]] = model.numbers->variable(box.sides[axis].lo);
    if (!keeps_variables(family, ranged, *model.numbers)) {
      refuse("{} sets the states or the actions, and a range may change only the rates and the rewards",
             excerpt(names[axis]));
    }
  }
  RangedBuilder(family, ranged, box, model).build(*baseline.layout);
  return model;
}

}  // namespace certmdp
