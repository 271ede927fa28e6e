#include "certmdp/core/numeric/fixed_point.hpp"

#include "certmdp/core/numeric/arb_access.hpp"

namespace certmdp {

// `product_below` drops the product of the low halves and truncates two cross terms, and each loses under one unit.
static_assert(kProductShortfall >= 3);

FixedPoint fixed_below(const Ball& value) {
  Ball scaled = value.lower();
  if (!scaled.is_positive()) {
    return 0;
  }
  arb_mul_2exp_si(raw(scaled), raw(scaled), 128);
  FlintInteger units;
  arf_get_fmpz(units.get(), arb_midref(raw(scaled)), ARF_RND_FLOOR);
  if (fmpz_bits(units.get()) > 128) {
    return ~FixedPoint{0};
  }
  mp_limb_t high = 0;
  mp_limb_t low = 0;
  fmpz_get_uiui(&high, &low, units.get());
  return (FixedPoint{high} << 64U) | low;
}

Ball to_ball(FixedPoint value, long bits) {
  FlintInteger units;
  fmpz_set_uiui(units.get(), static_cast<mp_limb_t>(value >> 64U), static_cast<mp_limb_t>(value));
  Ball ball = ArbAccess::zero(bits);
  arb_set_fmpz(raw(ball), units.get());
  arb_mul_2exp_si(raw(ball), raw(ball), -128);
  return ball;
}

}  // namespace certmdp
