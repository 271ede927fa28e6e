#include "certmdp/core/ranges/affine_range.hpp"

namespace certmdp {

AffineRange::AffineRange(const Forms& forms, FormId form, const Piece& piece) {
  for (const auto& [atom, number] : forms.terms(form)) {
    const Rational& coefficient = forms.numbers().rational(number);
    const auto axis = static_cast<std::size_t>(forms.atom(atom).whole);
    const Side side = atom == Forms::kUnit ? Side{1, 1} : piece.sides[axis];
    const bool rises = coefficient > 0;
    values_.lo += coefficient * (rises ? side.lo : side.hi);
    values_.hi += coefficient * (rises ? side.hi : side.lo);
    values_.has_lo = values_.has_lo && (rises ? side.has_lo : side.has_hi);
    values_.has_hi = values_.has_hi && (rises ? side.has_hi : side.has_lo);
    if (!side.is_point()) {
      ++moving_axes_;
      axis_ = axis;
      slope_ = coefficient;
      start_ = rises ? side.lo : side.hi;
    }
  }
}

Interval AffineRange::interval() const {
  // The enclosure of a tiny rational reaches past 0, though its sign is known.
  const double lo = Interval::of(values_.lo).lo();
  const double hi = Interval::of(values_.hi).hi();
  return {values_.lo >= 0 ? std::max(lo, 0.0) : lo, values_.hi <= 0 ? std::min(hi, 0.0) : hi};
}

PossibleSigns AffineRange::signs() const {
  const bool reaches_down = values_.lo < 0 || (values_.lo == 0 && values_.has_lo);
  const bool reaches_up = values_.hi > 0 || (values_.hi == 0 && values_.has_hi);
  return {values_.lo < 0, reaches_down && reaches_up, values_.hi > 0};
}

std::pair<Integer, Integer> AffineRange::floors() const {
  const bool stops_short = is_whole(values_.hi) && !values_.has_hi;
  return {round_down(values_.lo), round_down(values_.hi) - (stops_short ? 1 : 0)};
}

std::optional<AffineRange::Crossing> AffineRange::crossing(const Rational& level) const {
  if (moving_axes_ != 1) {
    return std::nullopt;
  }
  return Crossing{axis_, start_ + (level - values_.lo) / slope_};
}

}  // namespace certmdp
