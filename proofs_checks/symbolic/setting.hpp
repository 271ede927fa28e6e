#pragma once

#include <functional>
#include <set>
#include <string>

#include "certmdp/core/theory/evaluation.hpp"
#include "proofs_checks/symbolic/certificate.hpp"

namespace certmdp {

/// Values under weights, as in `Weighted`.
struct WeightedFormulas {
  std::vector<Symbolic> weights;
  std::vector<Symbolic> values;
};

/// A symbol, and the hypothesis that fixes it, as a certificate with a multiplier of 1.
struct Defined {
  Symbolic symbol;
  Certificate equation;
};

/// level = smax(w, x), by the equation Σ w·exp((x − level)/τ) − 1 = 0.
struct SoftMaximum {
  WeightedFormulas x;
  Symbolic tau;
  Symbolic level;
  Certificate equation;

  /// w·exp((x − level)/τ)
  [[nodiscard]] Symbolic tilted(std::size_t index) const;
};

/// Premises under construction. A symbol or a hypothesis joins them when it is first asked for, and brings its
/// words for the report and its value on a numeric case.
class Setting {
 public:
  using Reading = std::function<Ball(const Evaluation&)>;

  struct Symbol {
    Symbolic formula;
    /// Empty for a symbol that has a definition, or that stands for nothing in a case and is given the value 1.
    Reading reading;
    Symbolic definition;
  };

  /// The same name gives the same symbol. `range` is its sign in words, such as "d > 0".
  Symbolic symbol(const std::string& name, Sign sign, const std::string& range, Reading reading = {});
  /// Takes `zero` = 0 as given. The same name gives the same hypothesis.
  Certificate assume(const std::string& name, const std::string& words, const std::function<Symbolic()>& zero);

  /// A new symbol with the sign that `value` has by construction. Its equation is symbol − value = 0.
  Defined define(const Symbolic& value);
  SoftMaximum soft_maximum(WeightedFormulas x, const Symbolic& tau);
  /// Takes as given that `level` is the soft maximum.
  SoftMaximum assume_soft_maximum(WeightedFormulas x, const Symbolic& tau, const Symbolic& level,
                                  const std::string& words);

  [[nodiscard]] const Premises& premises() const { return premises_; }
  /// Each after those that its definition uses.
  [[nodiscard]] const std::vector<Symbol>& symbols() const { return symbols_; }
  /// The ranges of the symbols and the hypotheses in words, sorted.
  [[nodiscard]] std::string ranges() const;
  [[nodiscard]] std::string hypotheses() const;

 private:
  Symbolic new_symbol(Sign sign, Reading reading, const Symbolic& definition);
  Certificate new_hypothesis(const Symbolic& zero);

  Premises premises_;
  std::vector<Symbol> symbols_;
  std::map<std::string, Symbolic> named_symbols_;
  std::map<std::string, Certificate> named_hypotheses_;
  std::set<std::string> ranges_;
  std::set<std::string> hypothesis_words_;
};

/// Σ term(i) for i below `count`, of formulas or of certificates.
template <typename Term>
auto sum_over(std::size_t count, Term term) {
  std::conditional_t<std::is_same_v<decltype(term(count)), Certificate>, Certificate, Symbolic> total;
  for (const std::size_t index : indices(count)) {
    total += term(index);
  }
  return total;
}

}  // namespace certmdp
