#include "certmdp/core/filter/temperature.hpp"

#include <optional>

#include "certmdp/core/numeric/vector_math.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

/// In (x − top)·scale, the difference, the reciprocal and their product are rounded. A fourth rounding covers how
/// those compound.
constexpr double kExponentRoundings = 4 * Bounded::kRounding;

/// `own` by powers of the terms for `before`, which are the `total`th powers of those for `first`.
std::optional<Temperature> by_powers(Temperature own, const Temperature& first, const Temperature& before,
                                     double total) {
  // Each power multiplies the error, so these keep it near that of `first`, relative to its τ.
  constexpr double kLargestTotalPower = 1024;
  constexpr double kLargestMismatch = 16 * Bounded::kRounding;
  const double power = std::round(before.tau.middle / own.tau.middle);
  if (!own.needs_terms() || !before.needs_terms() || power < 2 || power > kLargestTermPower ||
      total * power > kLargestTotalPower) {
    return std::nullopt;
  }
  // The exponent is x·total·power/τ_first, which is (x/τ)(1 + mismatch).
  const Bounded mismatch = Bounded{total * power, 0} * own.tau / Bounded{first.tau.middle, 0} - Bounded{1, 0};
  const double drift = std::abs(mismatch.middle) + mismatch.radius;
  own.power = static_cast<unsigned>(power);
  own.exponent_error = kExponentRoundings + Bounded::kCompounding * drift;
  // An nth power has n times the relative error of its base, and n − 1 roundings.
  own.term_error = total * power * (Bounded::kFunctionError + Bounded::kRounding);
  return drift < kLargestMismatch ? std::optional(own) : std::nullopt;
}

}  // namespace

Temperature::Temperature(Bounded value, std::size_t place)
    : tau(value),
      index(place),
      scale(1 / value.middle),
      exponent_error(kExponentRoundings + Bounded::kCompounding * value.radius / value.middle) {
  invariant(!needs_terms() || tau.middle > 0, "the temperature is not negative");
}

std::vector<Temperature> temperature_ladder(std::span<const Bounded> taus) {
  std::vector<Temperature> ladder;
  ladder.reserve(taus.size());
  for (const std::size_t index : indices(taus.size())) {
    ladder.emplace_back(taus[index], index);
  }
  std::ranges::sort(ladder, {}, [](const Temperature& each) {
    return std::pair(each.needs_terms() ? -each.tau.middle : 0, each.index);
  });
  std::size_t first = 0;
  double total = 1;
  for (std::size_t step = 1; step < ladder.size(); ++step) {
    if (const auto cheaper = by_powers(ladder[step], ladder[first], ladder[step - 1], total)) {
      ladder[step] = *cheaper;
      total *= cheaper->power;
    } else {
      first = step;
      total = 1;
    }
  }
  return ladder;
}

}  // namespace certmdp
