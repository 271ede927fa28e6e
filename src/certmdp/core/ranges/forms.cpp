#include "certmdp/core/ranges/forms.hpp"

#include <algorithm>
#include <span>

#include "certmdp/core/numeric/pool_values.hpp"

namespace certmdp {

using AtomKind = Forms::Atom::Kind;

Forms::Forms(NumberPool& numbers) : numbers_(numbers) {
  interned({});
  of_atom({});
}

FormId Forms::interned(Terms terms) {
  std::erase_if(terms, [](const auto& term) { return term.second == NumberPool::kZero; });
  const auto [entry, is_new] = form_ids_.try_emplace(std::move(terms), static_cast<FormId>(forms_.size()));
  if (is_new) {
    forms_.push_back(&entry->first);
  }
  return entry->second;
}

FormId Forms::of_atom(const Atom& atom) {
  const auto [entry, is_new] = atom_forms_.try_emplace(atom);
  if (is_new) {
    entry->second = interned({{static_cast<AtomId>(atoms_.size()), NumberPool::kOne}});
    atoms_.push_back(atom);
    alone_.push_back(entry->second);
    const bool has_whole_branches = atom.kind == AtomKind::select && is_whole(atom.operands[1]) &&
                                    is_whole(atom.operands[2]) && is_whole(atom.operands[3]);
    is_whole_atom_.push_back(atom.kind == AtomKind::unit || atom.kind == AtomKind::floor || has_whole_branches);
  }
  return entry->second;
}

FormId Forms::constant(NumberId value) {
  if (value >= constant_forms_.size()) {
    constant_forms_.resize(value + 1, kZero);
  }
  if (constant_forms_[value] == kZero && value != NumberPool::kZero) {
    constant_forms_[value] = interned({{kUnit, value}});
  }
  return constant_forms_[value];
}

FormId Forms::parameter(std::size_t axis) { return of_atom({AtomKind::parameter, {}, static_cast<long>(axis)}); }

std::optional<NumberId> Forms::constant_value(FormId form) const {
  const Terms& own = terms(form);
  if (own.empty()) {
    return NumberPool::kZero;
  }
  return own.back().first == kUnit ? std::optional(own.back().second) : std::nullopt;
}

bool Forms::is_affine(FormId form) const {
  return std::ranges::all_of(terms(form), [&](const auto& term) {
    return numbers_.is_constant(term.second) && (term.first == kUnit || atom(term.first).kind == AtomKind::parameter);
  });
}

bool Forms::is_whole(FormId form) const {
  return std::ranges::all_of(terms(form), [&](const auto& term) {
    return is_whole_atom_[term.first] && numbers_.is_constant(term.second) &&
           certmdp::is_whole(numbers_.rational(term.second));
  });
}

std::optional<long> Forms::whole_exponent(FormId form) const {
  constexpr long kLargest = 1L << 40;
  const std::optional<NumberId> value = constant_value(form);
  if (!value || !numbers_.is_constant(*value)) {
    return std::nullopt;
  }
  const Rational& exponent = numbers_.rational(*value);
  return is_whole(form) && abs(exponent) < kLargest ? std::optional(exponent.convert_to<long>()) : std::nullopt;
}

FormId Forms::sum(FormId left, FormId right) {
  if (left == kZero || right == kZero) {
    return std::max(left, right);
  }
  Terms total = terms(left);
  for (const auto& [atom, coefficient] : terms(right)) {
    const auto place = std::ranges::lower_bound(total, atom, {}, &Terms::value_type::first);
    if (place != total.end() && place->first == atom) {
      place->second = numbers_.apply(Operation::add, place->second, coefficient);
    } else {
      total.emplace(place, atom, coefficient);
    }
  }
  return interned(std::move(total));
}

FormId Forms::scaled(FormId form, NumberId factor) {
  if (factor == NumberPool::kOne) {
    return form;
  }
  Terms multiple = terms(form);
  for (auto& [atom, coefficient] : multiple) {
    coefficient = numbers_.apply(Operation::multiply, coefficient, factor);
  }
  return interned(std::move(multiple));
}

FormId Forms::negated(FormId form) {
  return scaled(form, numbers_.apply(Operation::subtract, NumberPool::kZero, NumberPool::kOne));
}

std::pair<NumberId, FormId> Forms::factored(FormId form) {
  const auto [atom, factor] = terms(form).back();
  if (terms(form).size() == 1) {
    return {factor, alone_[atom]};
  }
  if (!numbers_.is_constant(factor)) {
    return {NumberPool::kOne, form};
  }
  return {factor, scaled(form, numbers_.apply(Operation::divide, NumberPool::kOne, factor))};
}

FormId Forms::product(FormId left, FormId right) {
  if (const auto factor = constant_value(left)) {
    return scaled(right, *factor);
  }
  if (const auto factor = constant_value(right)) {
    return scaled(left, *factor);
  }
  const auto [left_factor, first] = factored(left);
  const auto [right_factor, second] = factored(right);
  const NumberId factor = numbers_.apply(Operation::multiply, left_factor, right_factor);
  for (const auto& [one, other] : {std::pair(first, second), std::pair(second, first)}) {
    if (const auto joined = times_own_log(one, other)) {
      return scaled(*joined, factor);
    }
  }
  const Atom atom = first == second ? Atom{AtomKind::whole_power, {first}, 2}
                                    : Atom{AtomKind::product, {std::min(first, second), std::max(first, second)}};
  return scaled(of_atom(atom), factor);
}

std::optional<FormId> Forms::times_own_log(FormId factor, FormId logarithm) {
  const Atom last = atom(terms(logarithm).back().first);
  if (terms(logarithm).size() > 1 || last.kind != AtomKind::log) {
    return std::nullopt;
  }
  const auto [multiple, unit] = factored(last.operands[0]);
  if (unit != factor || !numbers_.is_constant(multiple)) {
    return std::nullopt;
  }
  return scaled(of_atom({AtomKind::x_log_x, last.operands}),
                numbers_.apply(Operation::divide, NumberPool::kOne, multiple));
}

FormId Forms::power(FormId base, FormId exponent) {
  const std::optional<long> whole = whole_exponent(exponent);
  if (!whole) {
    return of_atom({AtomKind::power, {base, exponent}});
  }
  if (*whole == 0 || *whole == 1) {
    return *whole == 0 ? kOne : base;
  }
  const auto [factor, unit] = factored(base);
  return scaled(of_atom({AtomKind::whole_power, {unit}, *whole}),
                numbers_.apply(Operation::power, factor, constant_value(exponent).value()));
}

FormId Forms::least(FormId left, FormId right) {
  const FormId difference = sum(left, negated(right));
  if (constant_value(difference)) {
    return select(difference, left, left, right);
  }
  return of_atom({AtomKind::min, {left, right, difference, sum(left, right)}});
}

FormId Forms::apply(Operation operation, FormId left, FormId right) {
  const std::optional<NumberId> first = constant_value(left);
  const std::optional<NumberId> second = constant_value(right);
  if (first && second) {
    return constant(numbers_.apply(operation, *first, *second));
  }
  switch (operation) {
    case Operation::add: return sum(left, right);
    case Operation::subtract: return sum(left, negated(right));
    case Operation::multiply: return product(left, right);
    case Operation::divide: return product(left, apply(Operation::power, right, negated(kOne)));
    case Operation::power: return power(left, right);
    case Operation::min: return least(left, right);
    case Operation::max: return negated(least(negated(left), negated(right)));
    case Operation::exp: return of_atom({AtomKind::exp, {left}});
    case Operation::log: return of_atom({AtomKind::log, {left}});
    default: throw std::logic_error("a leaf is not an operation");
  }
}

FormId Forms::floor(FormId value) {
  if (is_whole(value)) {
    return value;
  }
  if (const auto number = constant_value(value)) {
    return constant(numbers_.constant(Rational(floor_of(numbers_, *number))));
  }
  return of_atom({AtomKind::floor, {value}});
}

FormId Forms::completed_square(FormId form) {
  const auto own = std::span(terms(form)).subspan(terms(form).front().first == kUnit ? 1 : 0);
  if (own.size() != 2 || !numbers_.is_constant(own[1].second)) {
    return form;
  }
  const FormId root = alone_[own[0].first];
  if (atom(own[1].first) != Atom{AtomKind::whole_power, {root}, 2}) {
    return form;
  }
  // a·x² + b·x = a·(x + half)² − a·half², with half = b/2a.
  const NumberId a = own[1].second;
  const FormId half = constant(numbers_.apply(Operation::divide, own[0].second, numbers_.apply(Operation::add, a, a)));
  const FormId moved = sum(root, half);
  const FormId square = scaled(sum(product(moved, moved), negated(product(half, half))), a);
  return sum(sum(form, negated(interned({own[0], own[1]}))), square);
}

FormId Forms::within_branch(FormId form, FormId test, std::size_t branch) const {
  if (form == kZero) {
    return form;
  }
  const AtomId last = terms(form).back().first;
  const bool repeats_test =
      form == alone_[last] && atom(last).kind == AtomKind::select && atom(last).operands[0] == test;
  return repeats_test ? atom(last).operands.at(branch) : form;
}

FormId Forms::select(FormId test, FormId if_negative, FormId if_zero, FormId if_positive) {
  if (test == kZero || (if_negative == if_zero && if_zero == if_positive)) {
    return if_zero;
  }
  if (test == kOne) {
    return if_positive;
  }
  const std::optional<NumberId> number = constant_value(test);
  const auto [factor, unit] = number ? std::pair(*number, kOne) : factored(completed_square(test));
  const int sign = numbers_.sign(factor);
  if (sign == 0) {
    return if_zero;
  }
  if (sign < 0) {
    std::swap(if_negative, if_positive);
  }
  if (unit == kOne) {
    return if_positive;
  }
  const std::array operands{unit, within_branch(if_negative, unit, 1), within_branch(if_zero, unit, 2),
                            within_branch(if_positive, unit, 3)};
  if (operands[1] == operands[2] && operands[2] == operands[3]) {
    return operands[1];
  }
  const Atom inner = atom(terms(unit).back().first);
  if (terms(unit).size() > 1 || inner.kind != AtomKind::select) {
    return of_atom({AtomKind::select, operands});
  }
  // A test of a selection becomes a selection of tests, so that `and`, `or` and `not` add no tests of their own.
  if (const auto known = selections_.find(operands); known != selections_.end()) {
    return known->second;
  }
  std::array<FormId, 4> pushed = inner.operands;
  for (const std::size_t branch : {1, 2, 3}) {
    pushed.at(branch) = select(pushed.at(branch), if_negative, if_zero, if_positive);
  }
  return selections_[operands] = select(pushed[0], pushed[1], pushed[2], pushed[3]);
}

}  // namespace certmdp
