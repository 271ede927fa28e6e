#include "certmdp/core/numeric/ball.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

#include "certmdp/core/numeric/arb_access.hpp"
#include "certmdp/core/numeric/exact_form.hpp"

namespace certmdp {
namespace {

static_assert(sizeof(arb_struct) <= 48 && alignof(arb_struct) <= 8);
static_assert(ARF_EXP_ZERO == 0, "a ball starts as zero bytes");

/// Points beyond 2^±this stay balls: as rationals they would take too much memory.
constexpr long kLargestExactExponent = 1L << 20;

Ball bound_of(const Ball& ball, void (*bound)(arf_ptr, arb_srcptr, slong)) {
  if (is_undefined(ball)) {
    return Ball::unknown();
  }
  Ball point = ArbAccess::zero(ball.bits());
  bound(arb_midref(raw(point)), raw(ball), std::max(ball.bits(), 64L));
  return point;
}

}  // namespace

Ball::Ball(int whole) noexcept : Ball() {
  arb_set_si(raw(*this), whole);
  // Enough for sums and products of literals to stay exact; any other operand brings its own precision.
  bits_ = whole >= -1 && whole <= 1 ? 2 : 64;
}

Ball::Ball(const Rational& value, Precision precision) : Ball() {
  free_caches_at_thread_exit();
  bits_ = precision.bits;
  FlintInteger top(mpq_numref(value.backend().data()));
  FlintInteger bottom(mpq_denref(value.backend().data()));
  arb_fmpz_div_fmpz(raw(*this), top.get(), bottom.get(), bits_);
  if (precision.exact()) {
    form_ = std::make_shared<const ExactForm>(value);
  }
}

Ball::Ball(const Ball& other) : Ball() { *this = other; }

Ball& Ball::operator=(const Ball& other) {
  if (this != &other) {
    arb_set(raw(*this), raw(other));
    bits_ = other.bits_;
    form_ = other.form_;
  }
  return *this;
}

Ball::~Ball() {
  // Most balls own no memory, and the call would cost more than their arithmetic.
  arb_ptr ball = raw(*this);
  if (ARF_HAS_PTR(arb_midref(ball)) || COEFF_IS_MPZ(ARF_EXP(arb_midref(ball))) ||
      COEFF_IS_MPZ(MAG_EXP(arb_radref(ball)))) {
    arb_clear(ball);
  }
}

Ball Ball::infinity() {
  Ball ball;
  arb_pos_inf(raw(ball));
  return ball;
}

Ball Ball::unknown() {
  Ball ball;
  arb_indeterminate(raw(ball));
  return ball;
}

Ball Ball::from_double(double value, long bits, long exponent) {
  Ball ball = ArbAccess::zero(bits);
  arb_set_d(raw(ball), value);
  arb_mul_2exp_si(raw(ball), raw(ball), exponent);
  return ball;
}

bool Ball::is_zero() const { return arb_is_zero(raw(*this)) != 0; }
bool Ball::is_positive() const { return !is_undefined(*this) && arb_is_positive(raw(*this)) != 0; }
bool Ball::is_negative() const { return !is_undefined(*this) && arb_is_negative(raw(*this)) != 0; }
bool Ball::is_nonnegative() const { return !is_undefined(*this) && arb_is_nonnegative(raw(*this)) != 0; }
bool Ball::is_finite() const {
  return arf_is_finite(arb_midref(raw(*this))) != 0 && mag_is_finite(arb_radref(raw(*this))) != 0;
}

bool Ball::is_infinite() const {
  return arf_is_inf(arb_midref(raw(*this))) != 0 && mag_is_finite(arb_radref(raw(*this))) != 0;
}

std::optional<Rational> Ball::rational() const {
  if (form_ && form_->is_rational()) {
    return form_->constant;
  }
  if (is_zero()) {
    return Rational(0);
  }
  if (arb_is_exact(raw(*this)) == 0 || !is_finite() || std::abs(magnitude()) > kLargestExactExponent) {
    return std::nullopt;
  }
  FlintInteger mantissa;
  FlintInteger exponent;
  arf_get_fmpz_2exp(mantissa.get(), exponent.get(), arb_midref(raw(*this)));
  return Rational(mantissa.integer()) * power(2, fmpz_get_si(exponent.get()));
}

Ball Ball::midpoint() const {
  if (is_undefined(*this)) {
    return *this;
  }
  Ball point = ArbAccess::zero(bits_);
  arb_get_mid_arb(raw(point), raw(*this));
  return point;
}

Balls midpoints(Balls values) {
  std::ranges::transform(values, values.begin(), &Ball::midpoint);
  return values;
}

Ball Ball::radius() const {
  if (is_undefined(*this)) {
    return infinity();
  }
  Ball point = ArbAccess::zero(bits_);
  arb_get_rad_arb(raw(point), raw(*this));
  return point;
}

Ball Ball::lower() const { return bound_of(*this, arb_get_lbound_arf); }
Ball Ball::upper() const { return bound_of(*this, arb_get_ubound_arf); }

double Ball::approximate(long exponent) const {
  if (is_undefined(*this)) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  if (exponent == 0) {
    return arf_get_d(arb_midref(raw(*this)), ARF_RND_NEAR);
  }
  Ball scaled;
  arb_mul_2exp_si(raw(scaled), raw(*this), exponent);
  return arf_get_d(arb_midref(raw(scaled)), ARF_RND_NEAR);
}

long Ball::magnitude() const {
  constexpr long kSaturated = 1L << 60;
  if (!is_finite()) {
    return kSaturated;
  }
  Ball bound;
  arb_get_abs_ubound_arf(arb_midref(raw(bound)), raw(*this), MAG_BITS);
  return std::clamp(arf_abs_bound_lt_2exp_si(arb_midref(raw(bound))), -kSaturated, kSaturated);
}

Ball Ball::widened(const Ball& error) const {
  if (!error.is_finite()) {
    return unknown();
  }
  Ball wide = ArbAccess::zero(bits_);
  arb_set(raw(wide), raw(*this));
  arb_add_error(raw(wide), raw(error));
  return wide;
}

Ball Ball::at(Precision precision) const {
  Ball copy = ArbAccess::zero(precision.bits);
  arb_set(raw(copy), raw(*this));
  if (precision.exact() && is_finite()) {
    copy.form_ = form_of(*this);
  }
  return copy;
}

Ball largest_ratio(std::span<const Ball> tops, std::span<const Ball> bottoms) {
  // Radii are Arb's short numbers with directed rounding. These balls only own them.
  Ball largest;
  Ball ratio;
  Ball divisor;
  for (std::size_t index = 0; index < tops.size(); ++index) {
    if (!tops[index].is_finite() || !bottoms[index].is_finite()) {
      return Ball::unknown();
    }
    arb_get_mag(arb_radref(raw(ratio)), raw(tops[index]));
    arb_get_mag_lower(arb_radref(raw(divisor)), raw(bottoms[index]));
    mag_div(arb_radref(raw(ratio)), arb_radref(raw(ratio)), arb_radref(raw(divisor)));
    mag_max(arb_radref(raw(largest)), arb_radref(raw(largest)), arb_radref(raw(ratio)));
  }
  return largest.radius();
}

Ball hull(const Ball& left, const Ball& right) {
  if (is_undefined(left) || is_undefined(right)) {
    return Ball::unknown();
  }
  Ball both = ArbAccess::zero(std::max(left.bits(), right.bits()));
  arb_union(raw(both), raw(left), raw(right), both.bits());
  return both;
}

bool overlaps(const Ball& left, const Ball& right) {
  return is_undefined(left) || is_undefined(right) || arb_overlaps(raw(left), raw(right)) != 0;
}

bool is_same_interval(const Ball& left, const Ball& right) {
  return !left.has_form() && !right.has_form() && arb_equal(raw(left), raw(right)) != 0;
}

bool contains(const Ball& ball, const Rational& value) {
  if (is_undefined(ball)) {
    return true;
  }
  fmpq_t fraction;
  fmpq_init(fraction);
  fmpq_set_mpq(fraction, value.backend().data());
  const bool inside = arb_contains_fmpq(raw(ball), fraction) != 0;
  fmpq_clear(fraction);
  return inside;
}

}  // namespace certmdp
