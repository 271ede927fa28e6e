// The signs of forms on a piece. Rounding hides a sign wherever a form touches 0, as a rate does at the edge of its
// range.

#include "certmdp/core/ranges/piece_values.hpp"

namespace certmdp {
namespace {

constexpr Precision kExactCorner{256, Exactness::affordable};

}  // namespace

PossibleSigns PieceValues::signs_of_form(FormId form) {
  if (const auto known = signs_.find(form); known != signs_.end()) {
    return known->second;
  }
  PossibleSigns signs = PossibleSigns::of(of_form(form).range);
  if (signs.count() > 1) {
    signs = forms_.is_affine(form) ? AffineRange(forms_, form, piece_).signs()
                                   : intersection(signs, signs_from_shape(form));
  }
  if (const auto ends = signs.count() > 1 && !forms_.is_affine(form) ? exact_ends(form) : std::nullopt) {
    const auto& [least, most] = *ends;
    signs = intersection(
        signs, {!least.is_nonnegative(), !least.is_positive() && !most.is_negative(), !(-most).is_nonnegative()});
  }
  if (signs.count() == 0) {
    signs = {};  // The form is undefined on the whole piece, or the piece is empty.
  }
  if (const auto assumed = piece_.assumed(Piece::Assumption::Kind::sign_of_form, form)) {
    if (signs.allow(static_cast<int>(*assumed))) {
      signs = PossibleSigns::only(*assumed);
    } else {
      note_contradiction(form);
      // The form is defined at no point of the piece, so any sign will do. That of its neighbours costs the bound
      // least.
      signs = PossibleSigns::only(signs.positive ? 1 : (signs.zero ? 0 : -1));
    }
  }
  return signs_[form] = signs;
}

PossibleSigns PieceValues::signs_from_shape(FormId form) {
  PossibleSigns total = PossibleSigns::only(0);
  for (const auto& [atom, number] : forms_.terms(form)) {
    const Ball coefficient = forms_.numbers().rough(number);
    const bool is_signed = coefficient.is_positive() || coefficient.is_negative();
    const PossibleSigns factor{!coefficient.is_positive(), !is_signed, !coefficient.is_negative()};
    total = total + factor * intersection(PossibleSigns::of(of_atom(atom).range), signs_of_atom(atom));
  }
  return total;
}

PossibleSigns PieceValues::signs_of_atom(AtomId id) {
  using Kind = Forms::Atom::Kind;
  if (const auto branch = branches_.find(id); branch != branches_.end()) {
    return signs_of_form(branch->second);
  }
  const Forms::Atom& atom = forms_.atom(id);
  if (atom.kind == Kind::product) {
    return signs_of_form(atom.operands[0]) * signs_of_form(atom.operands[1]);
  }
  if (atom.kind == Kind::whole_power && atom.whole % 2 != 0) {
    return signs_of_form(atom.operands[0]);
  }
  if (atom.kind == Kind::whole_power || atom.kind == Kind::power) {
    const PossibleSigns base = signs_of_form(atom.operands[0]);
    return {atom.kind == Kind::power && base.negative, base.zero, true};
  }
  if (atom.kind == Kind::min) {
    const PossibleSigns left = signs_of_form(atom.operands[0]);
    const PossibleSigns right = signs_of_form(atom.operands[1]);
    const bool are_opposite = atom.operands[3] == Forms::kZero;  // As in |z|.
    return {left.negative || right.negative, left.zero || right.zero, left.positive && right.positive && !are_opposite};
  }
  return atom.kind == Kind::exp ? PossibleSigns::only(1) : PossibleSigns();
}

std::optional<std::pair<Ball, Ball>> PieceValues::exact_ends(FormId form) {
  const Jet& jet = of_form(form);
  if (!jet.is_decided || (jet.axes != 0 && !jet.is_smooth)) {
    return std::nullopt;
  }
  Point lowest;
  Point highest;
  for (const Side& side : piece_.sides) {
    const Interval slope = jet.slopes.at(lowest.size());
    if (slope.lo() < 0 && slope.hi() > 0) {
      return std::nullopt;
    }
    lowest.push_back(slope.lo() < 0 ? side.hi : side.lo);
    highest.push_back(slope.lo() < 0 ? side.lo : side.hi);
  }
  ExactValues at_lowest;
  ExactValues at_highest;
  return std::pair(exact_form(form, lowest, at_lowest), exact_form(form, highest, at_highest));
}

Ball PieceValues::exact_form(FormId form, const Point& point, ExactValues& known) const {
  if (const auto found = known.find(form); found != known.end()) {
    return found->second;
  }
  Ball total(0, kExactCorner);
  for (const auto& [atom, number] : forms_.terms(form)) {
    total += forms_.numbers().enclose(number, kExactCorner) * exact_atom(atom, point, known);
  }
  return known[form] = total;
}

/// With the outcomes that the steps have on this piece, as the slopes assume.
Ball PieceValues::exact_atom(AtomId id, const Point& point, ExactValues& known) const {
  using Kind = Forms::Atom::Kind;
  // A larger exact power could exhaust the memory.
  constexpr long kLargestExactExponent = 1000;
  if (const auto branch = branches_.find(id); branch != branches_.end()) {
    return exact_form(branch->second, point, known);
  }
  const Forms::Atom& atom = forms_.atom(id);
  const auto operand = [&](std::size_t index) { return exact_form(atom.operands.at(index), point, known); };
  switch (atom.kind) {
    case Kind::unit: return 1;
    case Kind::parameter: return {point[static_cast<std::size_t>(atom.whole)], kExactCorner};
    case Kind::product: return operand(0) * operand(1);
    case Kind::whole_power:
      return std::abs(atom.whole) > kLargestExactExponent ? Ball::unknown()
                                                          : pow(operand(0), Ball(atom.whole, kExactCorner));
    case Kind::power: return pow(operand(0), operand(1));
    case Kind::exp: return exp(operand(0));
    case Kind::log: return log(operand(0));
    case Kind::x_log_x: return operand(0) * log(operand(0));
    case Kind::floor: return {floors_.at(id), kExactCorner};
    case Kind::min: return min(operand(0), operand(1));
    default: return Ball::unknown();
  }
}

}  // namespace certmdp
