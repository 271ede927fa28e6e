#include "proofs_checks/symbolic/setting.hpp"

#include "certmdp/support/text.hpp"

namespace certmdp {

Symbolic SoftMaximum::tilted(std::size_t index) const {
  return x.weights[index] * exp((x.values[index] - level) / tau);
}

Symbolic Setting::new_symbol(Sign sign, Reading reading, const Symbolic& definition) {
  Symbolic formula = GiNaC::realsymbol();
  premises_.signs.emplace(formula, sign);
  symbols_.push_back({formula, std::move(reading), definition});
  return formula;
}

Certificate Setting::new_hypothesis(const Symbolic& zero) {
  premises_.hypotheses.push_back(zero);
  return {{}, 0, {{premises_.hypotheses.size() - 1, 1}}};
}

Symbolic Setting::symbol(const std::string& name, Sign sign, const std::string& range, Reading reading) {
  if (!named_symbols_.contains(name)) {
    named_symbols_.emplace(name, new_symbol(sign, std::move(reading), 1));
    ranges_.insert(range);
  }
  return named_symbols_.at(name);
}

Certificate Setting::assume(const std::string& name, const std::string& words, const std::function<Symbolic()>& zero) {
  if (!named_hypotheses_.contains(name)) {
    named_hypotheses_.emplace(name, new_hypothesis(zero()));
    hypothesis_words_.insert(words);
  }
  return named_hypotheses_.at(name);
}

Defined Setting::define(const Symbolic& value) {
  const Symbolic formula = new_symbol(sign_by_construction(value, premises_.signs), {}, value);
  return {formula, new_hypothesis(formula - value)};
}

SoftMaximum Setting::soft_maximum(WeightedFormulas x, const Symbolic& tau) {
  const Symbolic total =
      sum_over(x.values.size(), [&](std::size_t i) { return x.weights[i] * exp(x.values[i] / tau); });
  return assume_soft_maximum(std::move(x), tau, new_symbol(Sign::any, {}, tau * log(total)),
                             "a soft maximum m of x under w solves Σ w·exp((x − m)/τ) = 1");
}

SoftMaximum Setting::assume_soft_maximum(WeightedFormulas x, const Symbolic& tau, const Symbolic& level,
                                         const std::string& words) {
  SoftMaximum soft{std::move(x), tau, level, {}};
  soft.equation = new_hypothesis(sum_over(soft.x.values.size(), [&](std::size_t i) { return soft.tilted(i); }) - 1);
  hypothesis_words_.insert(words);
  return soft;
}

std::string Setting::ranges() const { return joined({ranges_.begin(), ranges_.end()}, "; "); }

std::string Setting::hypotheses() const { return joined({hypothesis_words_.begin(), hypothesis_words_.end()}, "; "); }

}  // namespace certmdp
