#include "certmdp/core/ranges/piece_values.hpp"

#include "certmdp/core/numeric/verdict.hpp"

namespace certmdp {

using AssumptionKind = Piece::Assumption::Kind;

PieceValues::PieceValues(const FormBox& box, const Piece& piece) : box_(box), forms_(box.forms()), piece_(piece) {
  for (std::size_t axis = 0; axis < piece.sides.size(); ++axis) {
    const Side& side = piece.sides[axis];
    if (!side.is_point()) {
      half_widths_[axis] = Interval::of((side.hi - side.lo) / 2).hi();
    }
  }
}

const Jet& PieceValues::of_atom(AtomId atom) {
  if (const auto known = atoms_.find(atom); known != atoms_.end()) {
    return known->second;
  }
  Jet jet = compute(atom);
  tighten(jet);
  return atoms_.emplace(atom, jet).first->second;
}

const Jet& PieceValues::of_form(FormId form) {
  if (const auto known = jets_.find(form); known != jets_.end()) {
    return known->second;
  }
  Jet jet;
  for (const auto& [atom, number] : forms_.terms(form)) {
    jet.add(Interval::of(box_.coefficient(number)), of_atom(atom));
  }
  tighten(jet);
  if (jet.range.contains_zero() && forms_.is_affine(form)) {
    jet.range = AffineRange(forms_, form, piece_).interval();
    jet.centre = intersection(jet.centre, jet.range);
  }
  return jets_.emplace(form, jet).first->second;
}

/// The mean value theorem often gives a narrower range than the formula does.
void PieceValues::tighten(Jet& jet) const {
  if (!jet.is_smooth) {
    return;
  }
  Interval reach = jet.centre;
  for_each_axis(jet.axes, [&](std::size_t axis) { reach += jet.slopes[axis] * Interval::within(half_widths_[axis]); });
  jet.range = intersection(jet.range, reach);
}

Jet PieceValues::compute(AtomId id) {
  using Kind = Forms::Atom::Kind;
  const Forms::Atom& atom = forms_.atom(id);
  switch (atom.kind) {
    case Kind::unit: return Jet::constant({1, 1});
    case Kind::product: {
      const Jet& left = of_form(atom.operands[0]);
      return left * of_form(atom.operands[1]);
    }
    case Kind::whole_power:
      return whole_power(atom.whole < 0 ? beside_pole(atom.operands[0]) : of_form(atom.operands[0]), atom.whole);
    case Kind::power: {
      const Jet& base = of_form(atom.operands[0]);
      // Taken apart, x^x would reach down to 0 on every piece that holds x = 0.
      const bool is_own_power = atom.operands[0] == atom.operands[1] && base.range.lo() >= 0;
      return is_own_power ? exp(x_log_x(base)) : power(base, of_form(atom.operands[1]));
    }
    case Kind::exp: return exp(of_form(atom.operands[0]));
    case Kind::log: return log(of_form(atom.operands[0]));
    case Kind::x_log_x: return x_log_x(of_form(atom.operands[0]));
    case Kind::floor: return floor_of(id);
    case Kind::min: return least(id);
    case Kind::select: return selection(id);
    case Kind::parameter: break;
  }
  const auto axis = static_cast<std::size_t>(atom.whole);
  const Side& side = piece_.sides[axis];
  Jet jet = Jet::constant(hull(Interval::of(side.lo), Interval::of(side.hi)));
  if (!side.is_point()) {
    jet.centre = Interval::of((side.lo + side.hi) / 2);
    jet.axes = 1U << axis;
    jet.slopes[axis] = {1, 1};
  }
  jet.is_smooth = jet.range.is_finite();
  return jet;
}

/// The range still ends at the pole, so the power is never taken for smooth where an assumption cuts the piece.
Jet PieceValues::beside_pole(FormId divisor) {
  Jet jet = of_form(divisor);
  if (jet.range.contains_zero()) {
    const PossibleSigns signs = signs_of_form(divisor);
    jet.range = {signs.negative ? jet.range.lo() : 0, signs.positive ? jet.range.hi() : 0};
  }
  return jet;
}

Jet PieceValues::with_branch(AtomId id, FormId branch) {
  branches_[id] = branch;
  return of_form(branch);
}

bool PieceValues::note_crossing(FormId form, const Rational& level, double count) {
  const auto crossing = forms_.is_affine(form) ? AffineRange(forms_, form, piece_).crossing(level) : std::nullopt;
  if (crossing && crossed_.insert(form).second) {
    open_.crossings.push_back(*crossing);
    open_.crossing_count += count;
  }
  return crossing.has_value();
}

void PieceValues::note_step(FormId form, std::vector<Piece::Assumption> alternatives) {
  if (stepped_.insert(form).second && open_.step_count++ == 0) {
    open_.alternatives = std::move(alternatives);
  }
}

Jet PieceValues::selection(AtomId id) {
  const auto [test, if_negative, if_zero, if_positive] = forms_.atom(id).operands;
  const PossibleSigns signs = signs_of_form(test);
  std::vector<FormId> branches;
  std::vector<Piece::Assumption> alternatives;
  for (const auto& [is_possible, sign, branch] :
       {std::tuple(signs.negative, -1.0, if_negative), std::tuple(signs.zero, 0.0, if_zero),
        std::tuple(signs.positive, 1.0, if_positive)}) {
    if (is_possible) {
      branches.push_back(branch);
      alternatives.push_back({AssumptionKind::sign_of_form, test, sign, of_form(test).axes});
    }
  }
  if (std::ranges::count(branches, branches.front()) == std::ssize(branches)) {
    return with_branch(id, branches.front());
  }
  note_step(test, note_crossing(test, 0, 1) ? std::vector<Piece::Assumption>() : std::move(alternatives));
  Jet any{of_form(branches.front()).range, of_form(test).axes, false, false, {}, {}};
  for (const FormId branch : branches) {
    any.range = hull(any.range, of_form(branch).range);
    any.axes |= of_form(branch).axes;
  }
  return any;
}

Jet PieceValues::least(AtomId id) {
  const auto [left, right, difference, unused] = forms_.atom(id).operands;
  const PossibleSigns signs = signs_of_form(difference);
  if (!signs.positive || !signs.negative) {
    return with_branch(id, signs.positive ? right : left);
  }
  note_crossing(difference, 0, 1);
  const Jet& first = of_form(left);
  return min(first, of_form(right));
}

Jet PieceValues::floor_of(AtomId id) {
  // Beyond this a double is not every whole number.
  constexpr double kLargestWhole = 0x1p52;
  const FormId form = forms_.atom(id).operands[0];
  const Jet& inner = of_form(form);
  Interval floors = floor(inner.range);
  const bool is_ordinary = floors.magnitude() < kLargestWhole;
  if (is_ordinary && floors.lo() < floors.hi() && forms_.is_affine(form)) {
    const auto [least, most] = AffineRange(forms_, form, piece_).floors();
    floors = {least.convert_to<double>(), most.convert_to<double>()};
  } else if (const auto ends = is_ordinary && floors.hi() == floors.lo() + 1 ? exact_ends(form) : std::nullopt) {
    const Ball step = Ball::from_double(floors.hi(), Precision{}.bits);
    floors = {at_least(ends->first, step) == Verdict::holds ? floors.hi() : floors.lo(),
              greater(step, ends->second) == Verdict::holds ? floors.lo() : floors.hi()};
  }
  if (const auto assumed = piece_.assumed(AssumptionKind::value_of_floor, id)) {
    const double nearest = std::clamp(*assumed, floors.lo(), floors.hi());
    if (nearest != *assumed) {
      note_contradiction(form);
    }
    floors = Interval::point(nearest);
  }
  if (floors.is_point() && floors.magnitude() < kLargestWhole) {
    floors_[id] = static_cast<long>(floors.lo());
    return Jet::constant(floors);
  }
  const double steps = floors.hi() - floors.lo();
  const bool has_crossing =
      is_ordinary && note_crossing(form, static_cast<long>(floors.lo() + std::ceil(steps / 2)), steps);
  std::vector<Piece::Assumption> alternatives;
  if (is_ordinary && steps == 1 && !has_crossing) {
    alternatives = {{AssumptionKind::value_of_floor, id, floors.lo(), inner.axes},
                    {AssumptionKind::value_of_floor, id, floors.hi(), inner.axes}};
  }
  note_step(form, std::move(alternatives));
  return {floors, inner.axes, false, false, {}, {}};
}

}  // namespace certmdp
