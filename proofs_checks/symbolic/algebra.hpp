#pragma once

#include <ginac/ginac.h>

#include <map>
#include <stdexcept>

namespace certmdp {

/// Built from real symbols and rationals with +, ×, whole powers, exp and log.
using Symbolic = GiNaC::ex;

template <typename Value>
using FormulaMap = std::map<Symbolic, Value, GiNaC::ex_is_less>;

/// From the weakest to the strongest.
enum class Sign { any, nonnegative, positive };

/// The sign of each symbol.
using Signs = FormulaMap<Sign>;

/// Why a symbolic check did not go through. It does not show that the statement is false.
class Rejected : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Throws `Rejected` unless each key is a symbol, and GiNaC takes none for positive that `signs` does not.
void require_plain_symbols(const Signs& signs);

/// A copy in exact numbers of a formula that has a real value for all values of the symbols that have these signs.
/// Throws `Rejected` unless that follows from its shape.
///
/// GiNaC simplifies as it builds: x/x, 0·x, x − x and exp(log x) lose x, and a float absorbs a small rational. Only on
/// formulas that have passed here are these rules identities, so nothing else may be combined in a proof.
Symbolic well_defined(const Symbolic& formula, const Signs& signs);

/// What follows from the symbols' signs by the shape of the formula alone. `any` if it may have no real value.
Sign sign_by_construction(const Symbolic& formula, const Signs& signs);

/// True only if the formula is 0 for all values of the symbols that have these signs. Throws `Rejected` unless it
/// is `well_defined`.
bool expands_to_zero(const Symbolic& formula, const Signs& signs);

/// u − 1 − log u. It is positive for every u > 0 but 1, where it is 0.
inline Symbolic h(const Symbolic& u) { return u - 1 - GiNaC::log(u); }

}  // namespace certmdp
