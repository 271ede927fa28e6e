#include "certmdp/language/family/build_ranged_model.hpp"

#include <map>
#include <set>
#include <utility>

#include "certmdp/core/ranges/piece_values.hpp"
#include "certmdp/language/family/form_arithmetic.hpp"
#include "certmdp/language/family/model_builder.hpp"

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

/// For `ModelBuilder`: all the models of a box, whose faults become requirements.
class RangedMaker {
 public:
  using Arithmetic = FormArithmetic;
  using Value = Arithmetic::Value;

  RangedMaker(Scope& scope, const Piece& box, RangedModel& model)
      : model_(model), forms_(*model.forms), box_(forms_, box), arithmetic_(scope.program(), scope.exact(), forms_) {}

  Arithmetic& arithmetic() { return arithmetic_; }

  void require(Value value) {
    if (!Arithmetic::is_surely_defined(value) && required_.insert(value.is_defined).second) {
      model_.requirements.push_back(value.is_defined);
    }
  }
  void require_number(Value value) { require(value); }

  template <typename Cause>
  static Value invalid(Value /*value*/, Cause /*cause*/) {
    return Arithmetic::undefined();
  }

  static bool leaves_open(Value /*rate*/) { return false; }
  static bool is_zero(Value rate) { return rate.form == Forms::kZero; }

  Interval reach(Value value) {
    box_.add_new_forms();
    return PieceValues(box_, box_.box()).of_form(value.form).range;
  }

  void add_jump(std::uint32_t target, Value rate) {
    rates_[target] = forms_.apply(Operation::add, rates_[target], rate.form);
  }
  void add_reward(Value reward) { model_.rewards.push_back(reward.form); }
  void end_pair(std::size_t state) {
    for (const auto& [target, rate] : std::exchange(rates_, {})) {
      if (target != state && rate != Forms::kZero) {
        model_.jumps.push_back({target, rate});
      }
    }
    model_.first_jump.push_back(model_.jumps.size());
  }

 private:
  RangedModel& model_;
  Forms& forms_;
  FormBox box_;
  FormArithmetic arithmetic_;
  std::set<FormId> required_;
  /// Of the current pair, by target.
  std::map<std::uint32_t, FormId> rates_;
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
  Scope scope(family, ranged, *model.numbers, Scope::Reach::ranges);
  RangedMaker maker(scope, box, model);
  ModelBuilder(scope, maker).build(*baseline.layout);
  return model;
}

}  // namespace certmdp
