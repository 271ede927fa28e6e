#include "certmdp/language/family/pair_count.hpp"

#include "certmdp/core/ranges/interval.hpp"

// Interval arithmetic settles a condition on a whole box of pairs, and a box where it cannot is halved. A step that
// stays open although each of its variables has one value is evaluated exactly.
namespace certmdp {
namespace {

/// What a step can be on a box.
struct StepRange {
  Interval values;
  bool is_whole = false;

  static StepRange exactly(double whole) { return {{whole, whole}, true}; }
  /// Rounding inward takes back what intervals lose, so that whole numbers can be told equal.
  static StepRange of(Interval values, bool is_whole) {
    return {is_whole ? Interval{std::ceil(values.lo), std::floor(values.hi)} : values, is_whole};
  }
  [[nodiscard]] bool is_point() const { return values.lo == values.hi; }
};

using KnownRange = std::optional<StepRange>;

KnownRange quotient_range(const StepRange& left, const StepRange& right) {
  if (right.values.contains_zero()) {
    return std::nullopt;
  }
  // fmod is exact.
  const bool divides = left.is_point() && right.is_point() && std::fmod(left.values.lo, right.values.lo) == 0;
  return StepRange::of(left.values * reciprocal(right.values), divides);
}

KnownRange power_range(const StepRange& base, const StepRange& exponent) {
  constexpr double kLargestWholeExponent = 1024;
  if (exponent.is_whole && exponent.is_point() && exponent.values.lo >= 0 &&
      exponent.values.lo <= kLargestWholeExponent) {
    return StepRange::of(whole_power(base.values, static_cast<long>(exponent.values.lo)), base.is_whole);
  }
  return base.values.lo > 0 ? KnownRange(StepRange{real_power(base.values, exponent.values)}) : std::nullopt;
}

/// Nothing where the operation may be undefined.
KnownRange arithmetic_range(Operation operation, const StepRange& left, const StepRange& right) {
  const bool whole = left.is_whole && right.is_whole;
  switch (operation) {
    case Operation::add: return StepRange::of(left.values + right.values, whole);
    case Operation::subtract: return StepRange::of(left.values - right.values, whole);
    case Operation::multiply: return StepRange::of(left.values * right.values, whole);
    case Operation::min: return StepRange::of(min(left.values, right.values), whole);
    case Operation::max: return StepRange::of(max(left.values, right.values), whole);
    case Operation::divide: return quotient_range(left, right);
    case Operation::power: return power_range(left, right);
    case Operation::exp: return StepRange{exp(left.values)};
    case Operation::log: return left.values.lo > 0 ? KnownRange(StepRange{log(left.values)}) : std::nullopt;
    default: throw std::logic_error("a leaf is not an operation");
  }
}

KnownRange truth_range(bool is_true, bool is_false) {
  return is_true || is_false ? KnownRange(StepRange::exactly(is_true ? 1 : 0)) : std::nullopt;
}

class PairCounter {
 public:
  PairCounter(Scope& scope, const std::vector<StepId>& conditions)
      : scope_(scope), program_(scope.program()), conditions_(conditions), ranges_(program_.step_count()) {
    for (const std::size_t variable : indices(scope.variable_count())) {
      const bool is_whole_range = scope.variable(variable).from && !scope.variable(variable).count;
      const StepRange first = number_range(program_.values(variable).at(0));
      box_.push_back(
          {0, program_.value_count(variable), is_whole_range ? std::optional(first.values.lo) : std::nullopt});
    }
  }

  std::size_t count() {
    ++box_number_;
    for (const StepId condition : conditions_) {
      const std::optional<bool> holds = truth(condition);
      if (!holds) {
        return count_by_halves(box_[to_halve_]);
      }
      if (!*holds) {
        return 0;
      }
    }
    std::size_t pairs = 1;
    for (const Side& side : box_) {
      pairs *= side.count;
    }
    return pairs;
  }

 private:
  /// Positions among a variable's values.
  struct Side {
    std::size_t first;
    std::size_t count;
    /// The value at position 0, if the variable is a range of whole numbers.
    std::optional<double> origin;
  };

  struct Remembered {
    StepRange range;
    std::uint64_t box_number = 0;
  };

  std::size_t count_by_halves(Side& side) {
    const Side whole = side;
    side.count /= 2;
    const std::size_t in_first_half = count();
    side = {whole.first + side.count, whole.count - side.count, whole.origin};
    const std::size_t in_second_half = count();
    side = whole;
    return in_first_half + in_second_half;
  }

  [[nodiscard]] StepRange number_range(NumberId id) const {
    const NumberPool& numbers = scope_.numbers();
    return StepRange::of(Interval::of(numbers.rough(id)), numbers.is_constant(id) && is_whole(numbers.rational(id)));
  }

  [[nodiscard]] KnownRange variable_range(std::size_t variable) const {
    const Side& side = box_[variable];
    const std::size_t last = side.first + side.count - 1;
    if (side.origin) {
      return StepRange{{*side.origin + static_cast<double>(side.first), *side.origin + static_cast<double>(last)},
                       true};
    }
    const auto at = [&](std::size_t position) { return number_range(program_.values(variable).at(position)).values; };
    // A grid lies between its ends, and a list need not.
    const bool is_grid = scope_.variable(variable).count.has_value();
    return is_grid && side.count > 1 ? KnownRange(StepRange{hull(at(side.first), at(last))}) : std::nullopt;
  }

  /// Whether each variable of the step has one value, and if so the program is moved to the box. If not, the one that
  /// was halved least is chosen next: a long variable must not be cut up along an edge that a short one decides.
  bool narrowed_to_point(StepId step) {
    double largest_share = 0;
    for (const std::size_t variable : indices(box_.size())) {
      const std::size_t count = box_[variable].count;
      const double share = static_cast<double>(count) / static_cast<double>(program_.value_count(variable));
      if (((program_.variables_of(step) >> variable) & 1U) != 0 && count > 1 && share > largest_share) {
        largest_share = share;
        to_halve_ = variable;
      }
    }
    if (largest_share > 0) {
      return false;
    }
    for (const std::size_t variable : indices(box_.size())) {
      program_.move_to(variable, variable + 1, box_[variable].first);
    }
    return true;
  }

  std::optional<bool> truth(StepId condition) {
    const KnownRange known = range(condition);
    if (!known) {
      return std::nullopt;
    }
    if (!known->values.contains_zero() || known->is_point()) {
      return !known->values.contains_zero();
    }
    return narrowed_to_point(condition) ? std::optional(program_.fixed_sign(program_.evaluate(condition)) != 0)
                                        : std::nullopt;
  }

  /// Nothing if the box has to be halved.
  KnownRange range(StepId step) {
    Remembered& remembered = ranges_[step];
    if (remembered.box_number == box_number_ || (remembered.box_number != 0 && program_.variables_of(step) == 0)) {
      return remembered.range;
    }
    const KnownRange found = find_range(step);
    if (found) {
      remembered = {*found, box_number_};
    }
    return found;
  }

  KnownRange find_range(StepId step) {
    using Kind = Program::Kind;
    const auto [kind, operation, operands] = program_.shape(step);
    const auto or_exact = [&](const KnownRange& known) -> KnownRange {
      return known || !narrowed_to_point(step) ? known : number_range(program_.evaluate(step));
    };
    if (kind == Kind::number) {
      return number_range(operands[0]);
    }
    if (kind == Kind::variable) {
      return or_exact(variable_range(operands[0]));
    }
    if (kind == Kind::choose) {
      const std::optional<bool> holds = truth(operands[0]);
      return holds ? range(operands[*holds ? 1 : 2]) : std::nullopt;
    }
    const KnownRange left = range(operands[0]);
    const KnownRange right = left ? range(operands[1]) : std::nullopt;
    if (!left || !right) {
      return std::nullopt;
    }
    const Interval x = left->values;
    const Interval y = right->values;
    switch (kind) {
      case Kind::floor: return StepRange{{std::floor(x.lo), std::floor(x.hi)}, true};
      case Kind::less: return or_exact(truth_range(x.hi < y.lo, x.lo >= y.hi));
      case Kind::equal: return or_exact(truth_range(x.hi <= y.lo && y.hi <= x.lo, x.hi < y.lo || y.hi < x.lo));
      default: return or_exact(arithmetic_range(operation, *left, *right));
    }
  }

  Scope& scope_;
  Program& program_;
  const std::vector<StepId>& conditions_;
  std::vector<Side> box_;
  std::vector<Remembered> ranges_;
  std::uint64_t box_number_ = 0;
  std::size_t to_halve_ = 0;
};

}  // namespace

std::size_t count_pairs(Scope& scope, const std::vector<StepId>& conditions) {
  return PairCounter(scope, conditions).count();
}

}  // namespace certmdp
