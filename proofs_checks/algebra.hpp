#pragma once

#include <ginac/ginac.h>

#include <map>
#include <stdexcept>

namespace certmdp {

/// Built from real symbols and rationals with +, ×, whole powers, exp and log.
using Formula = GiNaC::ex;

template <typename Value>
using FormulaMap = std::map<Formula, Value, GiNaC::ex_is_less>;

/// From the weakest to the strongest.
enum class Sign { any, nonnegative, positive };

/// The sign of each symbol.
using Signs = FormulaMap<Sign>;

/// Why a symbolic check did not go through. It does not show that the statement is false.
class Rejected : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What follows from the symbols' signs by the shape of the formula alone.
Sign sign_by_construction(const Formula& formula, const Signs& signs);

/// True only if the formula is 0 for all values of the symbols that have these signs. Throws `Rejected` for a
/// divisor or a logarithm's argument that is not positive by construction.
bool expands_to_zero(const Formula& formula, const Signs& signs);

/// u − 1 − log u. It is positive for every u > 0 but 1, where it is 0.
inline Formula h(const Formula& u) { return u - 1 - GiNaC::log(u); }

}  // namespace certmdp
