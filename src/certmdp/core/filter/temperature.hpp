#pragma once

#include <span>
#include <vector>

#include "certmdp/core/numeric/bounded.hpp"

namespace certmdp {

/// A value of τ, and how the terms exp(x/τ) of a soft maximum are found for it.
struct Temperature {
  /// Takes its own exponentials.
  explicit Temperature(Bounded value, std::size_t place = 0);

  Bounded tau;
  /// Its place among the values that were asked for.
  std::size_t index;
  /// 1 if a term is exp(x·scale). Otherwise it is this power of the term for the τ before, which costs far less.
  unsigned power = 1;
  double scale;
  /// Bounds the relative error of the exponent x/τ, and then that of its exponential.
  double exponent_error;
  double term_error = Bounded::kFunctionError;

  /// A τ of exactly 0 needs no terms, and one that may be 0 can use none.
  [[nodiscard]] bool needs_terms() const { return tau.is_clear_of_zero(); }
};

/// The values from the largest down. One that is a whole fraction of the one before takes powers of its terms.
std::vector<Temperature> temperature_ladder(std::span<const Bounded> taus);

}  // namespace certmdp
