#include "certmdp/core/numeric/number_pool.hpp"

#include <algorithm>
#include <map>

#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/interruption.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr Precision kRough{120};
/// Larger results of arithmetic stay formulas, so that repeated squaring cannot exhaust the memory.
constexpr std::size_t kLargestFoldedBits = std::size_t{1} << 18U;

bool is_leaf(const NumberPool::Node& node) {
  return node.operation == Operation::constant || node.operation == Operation::variable;
}

std::optional<Rational> folded(Operation operation, const Rational& left, const Rational& right) {
  if (bit_size(left) + bit_size(right) > kLargestFoldedBits) {
    return std::nullopt;
  }
  switch (operation) {
    case Operation::add: return left + right;
    case Operation::subtract: return left - right;
    case Operation::multiply: return left * right;
    case Operation::divide: return left / right;
    case Operation::min: return std::min(left, right);
    case Operation::max: return std::max(left, right);
    case Operation::power:
      if (is_whole(right) && abs(right) * bit_size(left) <= kLargestFoldedBits) {
        return power(left, numerator(right).convert_to<long>());
      }
      [[fallthrough]];
    default: {
      const Precision exact{kRough.bits, Exactness::affordable};
      return apply(operation, Ball(left, exact), Ball(right, exact)).rational();
    }
  }
}

/// Like `apply`, but a rational that would grow too long goes on as an interval only.
Ball apply_within_memory(Operation operation, const Ball& left, const Ball& right) {
  constexpr std::size_t kLargestExactBits = 4 * kLargestFoldedBits;
  if (!left.has_form()) {
    return apply(operation, left, right);
  }
  const Rational other = right.rational().value_or(1);
  const Rational length(bit_size(left.rational().value_or(1)));
  if ((operation == Operation::power ? length * abs(other) : length + bit_size(other)) <= kLargestExactBits) {
    return apply(operation, left, right);
  }
  const Precision plain{left.bits()};
  return apply(operation, left.at(plain), right.at(plain));
}

}  // namespace

std::size_t NumberPool::NodeHash::operator()(const Node& node) const {
  return (((std::size_t{node.left} << 32U) | node.right) * 11) + static_cast<std::size_t>(node.operation);
}

NumberPool::NumberPool() {
  constant(0);
  constant(1);
}

NumberId NumberPool::add_leaf(Operation operation, Rational value) {
  nodes_.push_back(
      {operation, static_cast<NumberId>(rationals_.size()), operation == Operation::variable ? variable_count_++ : 0});
  varies_.push_back(operation == Operation::variable);
  longest_bits_ = std::max(longest_bits_, bit_size(value));
  rationals_.push_back(std::move(value));
  return static_cast<NumberId>(nodes_.size() - 1);
}

void NumberPool::grow_constant_slots() {
  std::vector<ConstantSlot> slots(std::max<std::size_t>(16, 2 * constant_slots_.size()));
  for (const ConstantSlot& slot : constant_slots_) {
    if (slot.id != ConstantSlot::kFree) {
      std::size_t place = slot.hash % slots.size();
      while (slots[place].id != ConstantSlot::kFree) {
        place = (place + 1) % slots.size();
      }
      slots[place] = slot;
    }
  }
  constant_slots_ = std::move(slots);
}

NumberId NumberPool::constant(Rational value) {
  allow_interruption();
  if (2 * constant_count_ >= constant_slots_.size()) {
    grow_constant_slots();
  }
  // The hash ends in a product, whose high bits are the well-mixed ones.
  const auto hash = static_cast<std::uint32_t>(RationalHash()(value) >> 32U);
  for (std::size_t place = hash;; ++place) {
    ConstantSlot& slot = constant_slots_[place % constant_slots_.size()];
    if (slot.id == ConstantSlot::kFree) {
      slot = {hash, add_leaf(Operation::constant, std::move(value))};
      ++constant_count_;
      return slot.id;
    }
    if (slot.hash == hash && rational(slot.id) == value) {
      return slot.id;
    }
  }
}

NumberId NumberPool::variable(const Rational& value) { return add_leaf(Operation::variable, value); }

bool NumberPool::has(NumberId id, Trait trait) {
  switch (trait) {
    case Trait::zero: return sign(id) == 0;
    case Trait::negative: return sign(id) < 0;
    case Trait::fractional: return !whole_value(*this, id);
    case Trait::any: break;
  }
  return true;
}

void NumberPool::require_defined(Operation operation, NumberId left, NumberId right) {
  for (const DomainGap& gap : gaps_of(operation)) {
    // A constant is asked first, since a formula whose sign cannot be found is refused.
    if (is_constant(right) ? has(right, gap.right) && has(left, gap.left)
                           : has(left, gap.left) && has(right, gap.right)) {
      const std::string second = is_constant(right) ? excerpt(to_string(rational(right))) : number_text(*this, right);
      throw InputError(fmt::format(fmt::runtime(gap.message), number_text(*this, left), second));
    }
  }
}

/// No interval around 0 has a root, and none around a whole number is an exponent for a negative base.
NumberId NumberPool::power_of_nonpositive(NumberId base, NumberId exponent) {
  if (sign(base) == 0) {
    return sign(exponent) == 0 ? kOne : kZero;
  }
  return apply(Operation::power, base, constant(Rational(whole_value(*this, exponent).value())));
}

std::optional<NumberId> NumberPool::simplified(Operation operation, NumberId left, NumberId right) {
  const bool adds = operation == Operation::add;
  const bool multiplies = operation == Operation::multiply;
  const bool subtracts = operation == Operation::subtract;
  // A divisor that varies may be zero elsewhere, and a sweep must see that.
  const bool divides = operation == Operation::divide && !varies_[right];
  if ((right == kZero && (adds || subtracts)) || (right == kOne && (multiplies || divides))) {
    return left;
  }
  if ((left == kZero && adds) || (left == kOne && multiplies)) {
    return right;
  }
  if ((left == kZero && (multiplies || divides)) || (right == kZero && multiplies) || (left == right && subtracts)) {
    return kZero;
  }
  if (left == right && divides) {
    return kOne;
  }
  const bool may_be_root = operation == Operation::power && !(is_constant(right) && is_whole(rational(right)));
  if (may_be_root && !varies_[left] && !varies_[right] && sign(left) <= 0) {
    return power_of_nonpositive(left, right);
  }
  if (is_constant(left) && is_constant(right)) {
    if (std::optional<Rational> value = folded(operation, rational(left), rational(right))) {
      return constant(std::move(*value));
    }
  }
  return std::nullopt;
}

NumberId NumberPool::apply(Operation operation, NumberId left, NumberId right) {
  if ((operation == Operation::add || operation == Operation::multiply) && left > right) {
    std::swap(left, right);
  }
  const Node formula{operation, left, right};
  if (const auto known = formulas_.find(formula); known != formulas_.end()) {
    return known->second;
  }
  require_defined(operation, left, right);
  std::optional<NumberId> id = simplified(operation, left, right);
  if (!id) {
    id = static_cast<NumberId>(nodes_.size());
    rough_formulas_.emplace(*id, certmdp::apply(operation, rough(left), rough(right)));
    nodes_.push_back(formula);
    varies_.push_back(varies_[left] || varies_[right]);
  }
  formulas_.emplace(formula, *id);
  return *id;
}

NumberId NumberPool::sum(std::span<const NumberId> terms) {
  if (terms.size() <= 1) {
    return terms.empty() ? kZero : terms.front();
  }
  const NumberId first_half = sum(terms.first(terms.size() / 2));
  return apply(Operation::add, first_half, sum(terms.subspan(terms.size() / 2)));
}

Ball NumberPool::rough(NumberId id) const {
  return is_leaf(nodes_[id]) ? Ball(rational(id), kRough) : rough_formulas_.at(id);
}

int NumberPool::sign(NumberId id) const {
  if (is_leaf(nodes_[id])) {
    return rational(id).sign();
  }
  const auto has_sign = [](const Ball& ball) { return ball.is_positive() || ball.is_negative() || ball.is_zero(); };
  const Ball ball = enclose_until(*this, id, has_sign);
  if (!has_sign(ball)) {
    refuse("the sign of a value is unknown even at {} bits: {}", kPoolCapBits,
           ball.is_finite() ? "simplify its formula"
                            : "a part of its formula may be far beyond the limit of about 1e12000");
  }
  return static_cast<int>(ball.is_positive()) - static_cast<int>(ball.is_negative());
}

Ball NumberPool::enclose(NumberId id, Precision precision, std::span<const Rational> variables) const {
  std::map<NumberId, Ball> needed;
  for (std::vector<NumberId> pending{id}; !pending.empty();) {
    const NumberId next = pending.back();
    pending.pop_back();
    if (needed.try_emplace(next).second && !is_leaf(nodes_[next])) {
      pending.insert(pending.end(), {nodes_[next].left, nodes_[next].right});
    }
  }
  for (auto& [index, ball] : needed) {
    const Node& formula = nodes_[index];
    const bool is_replaced = formula.operation == Operation::variable && !variables.empty();
    ball = is_leaf(formula) ? Ball(is_replaced ? variables[formula.right] : rational(index), precision)
                            : apply_within_memory(formula.operation, needed[formula.left], needed[formula.right]);
  }
  return needed[id];
}

Balls NumberPool::enclose_all(Precision precision, Balls balls) const {
  balls.reserve(nodes_.size());
  for (const Node& formula : std::span(nodes_).subspan(balls.size())) {
    allow_interruption();
    balls.push_back(is_leaf(formula) ? Ball(rationals_[formula.left], precision)
                                     : certmdp::apply(formula.operation, balls[formula.left], balls[formula.right]));
  }
  return balls;
}

}  // namespace certmdp
