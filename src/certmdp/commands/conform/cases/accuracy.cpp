#include "certmdp/commands/conform/cases/accuracy.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

std::string_view tier_name(Tier tier) { return tier == Tier::strict ? "strict" : "standard"; }

long Arithmetic::reference_digits() const { return std::max(20L, std::lround(-std::log10(roundoff)) + 5); }

Arithmetic parse_arithmetic(std::string_view text) {
  constexpr std::string_view kDigitsPrefix = "digits:";
  constexpr long kMostDigits = 200;  // Tolerances are doubles.
  if (text == "float64") {
    return {"float64", 0x1p-53, 0x1p-1000, std::numeric_limits<double>::max()};
  }
  if (text == "float32") {
    return {"float32", 0x1p-24, 0x1p-110, std::numeric_limits<float>::max()};
  }
  if (!text.starts_with(kDigitsPrefix)) {
    refuse("\"{}\" is unknown; write float64, float32 or digits:N", excerpt(text));
  }
  const long digits = parse_whole(text.substr(kDigitsPrefix.size()), 4, kMostDigits);
  return {fmt::format("digits:{}", digits), std::pow(10.0, static_cast<double>(-digits)), 0x1p-1000,
          std::numeric_limits<double>::max()};
}

double Accuracy::stopping_step() const { return is_strict() ? 0 : std::pow(arithmetic.roundoff, 5.0 / 8); }

double Accuracy::tolerance(double value, double units) const {
  const double by_rule = std::isnan(units) ? std::numeric_limits<double>::infinity() : unit() * units;
  if (!rtol && !atol) {
    return by_rule + arithmetic.smallest;
  }
  // A relative tolerance alone would fail every exact zero that rounding has touched.
  const double relative = rtol.value_or(0);
  return relative * std::abs(value) + atol.value_or(std::min(by_rule, relative) + arithmetic.smallest);
}

}  // namespace certmdp
