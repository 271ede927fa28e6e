#include "certmdp/language/family/pair_count.hpp"

#include "certmdp/core/ranges/signs.hpp"
#include "certmdp/language/family/interpreter.hpp"
#include "certmdp/support/interruption.hpp"

// Interval arithmetic settles a condition on a whole box of pairs, and a box where it cannot is halved. A step that
// stays open although each of its variables has one value is evaluated exactly.
namespace certmdp {
namespace {

/// For `interpret`: what a step can be on a box of pairs.
class BoxArithmetic {
 public:
  struct Value {
    /// Empty if it may be undefined, or if the box is too large to tell.
    std::optional<Interval> range;
    bool is_whole = false;
    /// For a step without a range: the variable whose values to halve, unless each has only one.
    std::optional<std::size_t> to_halve = {};
  };

  /// Positions among a variable's values.
  struct Side {
    std::size_t first;
    std::size_t count;
    /// The value at position 0, if the variable is a range of whole numbers.
    std::optional<double> origin;
  };

  explicit BoxArithmetic(Scope& scope) : scope_(scope), program_(scope.program()), known_(program_.step_count()) {
    for (const std::size_t variable : indices(program_.variable_count())) {
      const bool is_whole_range = scope.variable(variable).from && !scope.variable(variable).count;
      const double first = number(program_.values(variable).at(0)).range->lo();
      box_.push_back({0, program_.value_count(variable), is_whole_range ? std::optional(first) : std::nullopt});
    }
  }

  [[nodiscard]] const std::vector<Side>& box() const { return box_; }
  void set_side(std::size_t variable, Side side) {
    box_[variable] = side;
    ++box_number_;
  }

  [[nodiscard]] Value number(NumberId id) const {
    const NumberPool& numbers = scope_.numbers();
    return within(Interval::of(numbers.rough(id)), numbers.is_constant(id) && is_whole(numbers.rational(id)));
  }

  [[nodiscard]] Value variable(std::size_t index) const {
    const Side& side = box_[index];
    const std::size_t last = side.first + side.count - 1;
    if (side.origin) {
      return {Interval(*side.origin + static_cast<double>(side.first), *side.origin + static_cast<double>(last)), true};
    }
    const auto at = [&](std::size_t position) { return *number(program_.values(index).at(position)).range; };
    // A grid lies between its ends, and a list need not.
    const bool is_grid = scope_.variable(index).count.has_value();
    return is_grid && side.count > 1 ? Value{hull(at(side.first), at(last))} : undefined();
  }

  static Value apply(Operation operation, const Value& left, const Value& right) {
    if (!left.range || !right.range) {
      return left.range ? right : left;
    }
    const auto may_have = [](const Value& value, Trait trait) {
      return PossibleSigns::of(*value.range).allow(trait, value.is_whole);
    };
    for (const DomainGap& gap : gaps_of(operation)) {
      if (may_have(left, gap.left) && may_have(right, gap.right)) {
        return undefined();
      }
    }
    const Interval x = *left.range;
    const Interval y = *right.range;
    const bool whole = left.is_whole && right.is_whole;
    switch (operation) {
      case Operation::add: return within(x + y, whole);
      case Operation::subtract: return within(x - y, whole);
      case Operation::multiply: return within(x * y, whole);
      case Operation::min: return within(min(x, y), whole);
      case Operation::max: return within(max(x, y), whole);
      // fmod is exact.
      case Operation::divide:
        return within(x * reciprocal(y), x.is_point() && y.is_point() && std::fmod(x.lo(), y.lo()) == 0);
      case Operation::power: return within(power(x, y), whole && y.lo() >= 0);
      case Operation::exp: return {exp(x)};
      case Operation::log: return {log(x)};
      default: throw std::logic_error("a leaf is not an operation");
    }
  }

  static Value floor(const Value& value) { return value.range ? Value{certmdp::floor(*value.range), true} : value; }

  /// It has a range only if all the branches that may be taken have the same one.
  template <typename Branch>
  static Value by_sign(const Value& test, Branch branch) {
    if (!test.range) {
      return test;
    }
    const PossibleSigns signs = PossibleSigns::of(*test.range);
    std::optional<Value> common;
    for (const int sign : {-1, 0, 1}) {
      if (signs.allow(sign)) {
        const Value taken = branch(sign);
        if (common && (common->range != taken.range || common->is_whole != taken.is_whole)) {
          return undefined();
        }
        common = taken;
      }
    }
    return common.value();
  }

  static Value undefined() { return {}; }
  static bool is_surely_defined(const Value& value) { return value.range.has_value(); }
  static Value either(const Value& first, const Value& second) { return second.range ? second : first; }

  template <typename Compute>
  Value remembered(StepId step, Compute compute) {
    auto& [value, box_number] = known_[step];
    if (box_number == box_number_ || (box_number != 0 && program_.step(step).variables == 0)) {
      return value;
    }
    value = compute();
    box_number = box_number_;
    if (!value.range && !value.to_halve && !(value.to_halve = widest_variable(step))) {
      const ExactArithmetic::Value exact = scope_.exact().evaluate(step);
      value = ExactArithmetic::is_surely_defined(exact) ? number(scope_.exact().required(exact)) : undefined();
    }
    return value;
  }

 private:
  /// The variable of the step that was halved least: a long one must not be cut up along an edge that a short one
  /// decides. If each has one value there is none, and the program is moved to the box.
  std::optional<std::size_t> widest_variable(StepId step) {
    std::optional<std::size_t> widest;
    double largest_share = 0;
    for (const std::size_t variable : indices(box_.size())) {
      const std::size_t count = box_[variable].count;
      const double share = static_cast<double>(count) / static_cast<double>(program_.value_count(variable));
      if (((program_.step(step).variables >> variable) & 1U) != 0 && count > 1 && share > largest_share) {
        largest_share = share;
        widest = variable;
      }
    }
    for (const std::size_t variable : indices(widest ? 0 : box_.size())) {
      program_.move_to(variable, variable + 1, box_[variable].first);
    }
    return widest;
  }

  /// Rounding inward takes back what intervals lose, so that whole numbers can be told equal.
  static Value within(Interval range, bool is_whole) {
    return {is_whole ? Interval(std::ceil(range.lo()), std::floor(range.hi())) : range, is_whole};
  }

  Scope& scope_;
  Program& program_;
  std::vector<Side> box_;
  std::uint64_t box_number_ = 1;
  /// By step: its value, and the number of the box that this is for.
  std::vector<std::pair<Value, std::uint64_t>> known_;
};

using Box = std::vector<BoxArithmetic::Side>;

/// Calls `visit` on boxes that together are where all the conditions hold, until it returns false.
bool visit_boxes(Scope& scope, BoxArithmetic& arithmetic, const std::vector<StepId>& conditions,
                 const std::function<bool(const Box&)>& visit) {
  for (const StepId condition : conditions) {
    const BoxArithmetic::Value value = interpret(scope.program(), condition, arithmetic);
    if (value.to_halve) {
      allow_interruption();
      const BoxArithmetic::Side whole = arithmetic.box()[*value.to_halve];
      const auto visit_part = [&](std::size_t first, std::size_t count) {
        arithmetic.set_side(*value.to_halve, {first, count, whole.origin});
        return visit_boxes(scope, arithmetic, conditions, visit);
      };
      const std::size_t half = whole.count / 2;
      const bool goes_on = visit_part(whole.first, half) && visit_part(whole.first + half, whole.count - half);
      arithmetic.set_side(*value.to_halve, whole);
      return goes_on;
    }
    // Without a range it has one value, which is undefined, so this throws its fault.
    if (value.range ? value.range->contains_zero() : scope.evaluate(condition) == NumberPool::kZero) {
      return true;
    }
  }
  return visit(arithmetic.box());
}

std::size_t size_of(const Box& box) {
  std::size_t size = 1;
  for (const BoxArithmetic::Side& side : box) {
    size *= side.count;
  }
  return size;
}

}  // namespace

std::size_t count_pairs(Scope& scope, const std::vector<StepId>& conditions) {
  BoxArithmetic arithmetic(scope);
  std::size_t pairs = 0;
  visit_boxes(scope, arithmetic, conditions, [&](const Box& box) {
    pairs += size_of(box);
    return true;
  });
  return pairs;
}

std::vector<std::size_t> combinations_where(Scope& scope, StepId condition, std::size_t most) {
  BoxArithmetic arithmetic(scope);
  std::vector<std::size_t> found;
  visit_boxes(scope, arithmetic, {condition}, [&](const Box& box) {
    for (std::size_t inner : indices(std::min(size_of(box), most + 1 - found.size()))) {
      std::size_t combination = 0;
      for (const std::size_t variable : indices(box.size())) {
        combination =
            combination * scope.program().value_count(variable) + box[variable].first + inner % box[variable].count;
        inner /= box[variable].count;
      }
      found.push_back(combination);
    }
    return found.size() <= most;
  });
  std::ranges::sort(found);
  return found;
}

}  // namespace certmdp
