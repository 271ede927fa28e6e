#include "proofs_checks/symbolic/algebra.hpp"

#include <algorithm>
#include <deque>

namespace certmdp {
namespace {

using GiNaC::ex_to;
using GiNaC::is_a;

bool is_whole_power(const Symbolic& formula) {
  return is_a<GiNaC::power>(formula) && is_a<GiNaC::numeric>(formula.op(1)) &&
         ex_to<GiNaC::numeric>(formula.op(1)).is_integer();
}

bool is_exp(const Symbolic& formula) { return GiNaC::is_the_function<GiNaC::exp_SERIAL>(formula); }
bool is_log(const Symbolic& formula) { return GiNaC::is_the_function<GiNaC::log_SERIAL>(formula); }

/// Of a well-defined formula.
Sign sign_of_shape(const Symbolic& formula, const Signs& signs) {
  if (is_a<GiNaC::symbol>(formula)) {
    return signs.at(formula);
  }
  if (is_a<GiNaC::numeric>(formula)) {
    const auto& number = ex_to<GiNaC::numeric>(formula);
    if (number.is_negative()) {
      return Sign::any;
    }
    return number.is_zero() ? Sign::nonnegative : Sign::positive;
  }
  if (is_a<GiNaC::add>(formula) || is_a<GiNaC::mul>(formula)) {
    Sign weakest = Sign::positive;
    Sign strongest = Sign::any;
    for (const Symbolic& part : formula) {
      const Sign sign = sign_of_shape(part, signs);
      weakest = std::min(weakest, sign);
      strongest = std::max(strongest, sign);
    }
    return is_a<GiNaC::add>(formula) && weakest != Sign::any ? strongest : weakest;
  }
  if (is_whole_power(formula)) {
    const Sign base = sign_of_shape(formula.op(0), signs);
    return base == Sign::positive || ex_to<GiNaC::numeric>(formula.op(1)).is_positive() ? base : Sign::any;
  }
  return is_exp(formula) ? Sign::positive : Sign::any;
}

void require_positive(const Symbolic& formula, const Signs& signs, const std::string& role) {
  if (sign_of_shape(formula, signs) != Sign::positive) {
    throw Rejected(role + " is not positive by construction");
  }
}

/// A sum or a product, with each operand changed.
template <typename Change>
Symbolic rebuilt(const Symbolic& formula, Change change) {
  GiNaC::exvector parts;
  parts.reserve(formula.nops());
  for (const Symbolic& part : formula) {
    parts.push_back(change(part));
  }
  return is_a<GiNaC::add>(formula) ? Symbolic(GiNaC::add(parts)) : Symbolic(GiNaC::mul(parts));
}

/// Rewrites a well-defined formula as a Laurent polynomial, by identities of real numbers. A logarithm, exponential
/// or divisor that no identity splits gets a new symbol. Forgetting what a symbol stands for can only lose a proof.
class Expander {
 public:
  explicit Expander(const Signs& signs) : signs_(signs) {}

  bool vanishes(const Symbolic& formula) {
    Symbolic rest = polynomial(formula).expand();
    // Each divisor is positive, so multiplying by it changes nothing. A newer one may hold an older one.
    for (const Symbolic& divisor : newest_divisors_) {
      const Symbolic& name = divisors_.at(divisor);
      rest = (rest * GiNaC::pow(name, -rest.ldegree(name))).expand().subs(name == divisor).expand();
    }
    return rest.is_zero();
  }

 private:
  Symbolic polynomial(const Symbolic& formula) {
    if (is_a<GiNaC::add>(formula) || is_a<GiNaC::mul>(formula)) {
      return rebuilt(formula, [&](const Symbolic& part) { return polynomial(part); });
    }
    if (is_whole_power(formula)) {
      return raised(polynomial(formula.op(0)), ex_to<GiNaC::numeric>(formula.op(1)));
    }
    if (is_log(formula)) {
      return logarithm(formula.op(0));
    }
    return is_exp(formula) ? exponential(polynomial(formula.op(0)).expand()) : formula;
  }

  static Symbolic name_in(FormulaMap<Symbolic>& names, const Symbolic& key) {
    const auto found = names.find(key);
    return found != names.end() ? found->second : names.emplace(key, GiNaC::realsymbol()).first->second;
  }

  Symbolic raised(const Symbolic& base, const GiNaC::numeric& exponent) {
    const Symbolic expanded = base.expand();
    if (!exponent.is_negative() || !is_a<GiNaC::add>(expanded)) {
      return GiNaC::pow(expanded, exponent);
    }
    if (!divisors_.contains(expanded)) {
      newest_divisors_.push_front(expanded);
    }
    return GiNaC::pow(name_in(divisors_, expanded), exponent);
  }

  Symbolic named_logarithm(const Symbolic& argument) {
    Symbolic name = name_in(logarithms_, argument);
    argument_of_.emplace(name, argument);
    return name;
  }

  Symbolic whole_logarithm(GiNaC::numeric whole) {
    constexpr int kLargestFactor = 1000;
    Symbolic total;
    for (int factor = 2; factor <= kLargestFactor && whole > 1; ++factor) {
      for (; GiNaC::irem(whole, factor).is_zero(); whole /= factor) {
        total += named_logarithm(factor);
      }
    }
    return whole > 1 ? total + named_logarithm(whole) : total;
  }

  Symbolic logarithm(const Symbolic& argument) {
    require_positive(argument, signs_, "the argument of a logarithm");
    if (is_a<GiNaC::numeric>(argument)) {
      const auto& number = ex_to<GiNaC::numeric>(argument);
      return whole_logarithm(number.numer()) - whole_logarithm(number.denom());
    }
    if (is_a<GiNaC::mul>(argument)) {
      Symbolic total;
      for (const Symbolic& factor : argument) {
        total += logarithm(factor);
      }
      return total;
    }
    if (is_whole_power(argument)) {
      return argument.op(1) * logarithm(argument.op(0));
    }
    return is_exp(argument) ? polynomial(argument.op(0)) : named_logarithm(polynomial(argument).expand());
  }

  /// `exponent` is an expanded polynomial.
  Symbolic exponential(const Symbolic& exponent) {
    if (is_a<GiNaC::add>(exponent)) {
      GiNaC::exvector factors;
      for (const Symbolic& term : exponent) {
        factors.push_back(exponential(term));
      }
      return GiNaC::mul(factors);
    }
    if (exponent.is_zero()) {
      return 1;
    }
    const Symbolic last = is_a<GiNaC::mul>(exponent) ? exponent.op(exponent.nops() - 1) : exponent;
    const GiNaC::numeric count = is_a<GiNaC::numeric>(last) ? ex_to<GiNaC::numeric>(last).numer() : 1;
    const Symbolic unit = exponent / count;
    const auto inverse = argument_of_.find(unit);
    return raised(inverse != argument_of_.end() ? inverse->second : name_in(exponentials_, unit), count);
  }

  const Signs& signs_;
  FormulaMap<Symbolic> logarithms_;
  FormulaMap<Symbolic> argument_of_;
  FormulaMap<Symbolic> exponentials_;
  FormulaMap<Symbolic> divisors_;
  std::deque<Symbolic> newest_divisors_;
};

}  // namespace

void require_plain_symbols(const Signs& signs) {
  for (const auto& [symbol, sign] : signs) {
    if (!is_a<GiNaC::symbol>(symbol)) {
      throw Rejected("a sign is given to something that is not a symbol");
    }
    if (sign != Sign::positive && symbol.info(GiNaC::info_flags::nonnegative)) {
      throw Rejected("GiNaC takes a symbol for positive that the premises do not");
    }
  }
}

Symbolic well_defined(const Symbolic& formula, const Signs& signs) {
  if ((is_a<GiNaC::symbol>(formula) && signs.contains(formula)) ||
      (is_a<GiNaC::numeric>(formula) && ex_to<GiNaC::numeric>(formula).is_rational())) {
    return formula;
  }
  if (is_a<GiNaC::add>(formula) || is_a<GiNaC::mul>(formula)) {
    // The operands do not show a coefficient of 1.0 or a term of 0.0. Building the formula again leaves those behind.
    return rebuilt(formula, [&](const Symbolic& part) { return well_defined(part, signs); });
  }
  if (!is_whole_power(formula) && !is_log(formula) && !is_exp(formula)) {
    throw Rejected("a formula has an undeclared symbol, an inexact number or an unknown function");
  }
  const Symbolic inner = well_defined(formula.op(0), signs);
  if (is_exp(formula)) {
    return GiNaC::exp(inner);
  }
  if (is_log(formula)) {
    require_positive(inner, signs, "the argument of a logarithm");
    return GiNaC::log(inner);
  }
  if (!ex_to<GiNaC::numeric>(formula.op(1)).is_positive()) {
    require_positive(inner, signs, "a divisor");
  }
  return GiNaC::pow(inner, formula.op(1));
}

Sign sign_by_construction(const Symbolic& formula, const Signs& signs) {
  try {
    return sign_of_shape(well_defined(formula, signs), signs);
  } catch (const Rejected&) {
    return Sign::any;
  }
}

bool expands_to_zero(const Symbolic& formula, const Signs& signs) {
  require_plain_symbols(signs);
  return Expander(signs).vanishes(well_defined(formula, signs));
}

}  // namespace certmdp
