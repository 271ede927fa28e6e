#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace certmdp {

enum class Tier { standard, strict };

std::string_view tier_name(Tier tier);

/// The arithmetic that an implementation says it uses.
struct Arithmetic {
  std::string name;
  /// The largest relative error of one operation.
  double roundoff;
  /// Results below this may have underflowed, and those above `largest` may have overflowed.
  double smallest;
  double largest;

  /// Enough digits for the reference that its own width is nothing beside a tolerance.
  [[nodiscard]] long reference_digits() const;
};

/// "float64", "float32" or "digits:N".
Arithmetic parse_arithmetic(std::string_view text);

/// All that the tolerances depend on, apart from the case.
struct Accuracy {
  Tier tier = Tier::standard;
  Arithmetic arithmetic = parse_arithmetic("float64");
  std::optional<double> rtol;
  std::optional<double> atol;

  [[nodiscard]] bool is_strict() const { return tier == Tier::strict; }
  /// The relative error allowed to each step of a formula. It leaves room for any order of summation.
  [[nodiscard]] double unit() const { return 32 * arithmetic.roundoff; }
  /// The step size at which value iteration may stop: about 1e-10 for float64, and 0 in the strict tier.
  [[nodiscard]] double stopping_step() const;
  /// The tolerance for `value`, whose error bound is `units` times `unit()`. Infinite if nothing can be asked.
  [[nodiscard]] double tolerance(double value, double units) const;
};

}  // namespace certmdp
