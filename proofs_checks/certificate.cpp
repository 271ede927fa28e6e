#include "proofs_checks/certificate.hpp"

namespace certmdp {

Certificate& Certificate::operator+=(const Certificate& other) {
  terms.insert(terms.end(), other.terms.begin(), other.terms.end());
  surplus += other.surplus;
  for (const auto& [hypothesis, multiplier] : other.multipliers) {
    multipliers[hypothesis] += multiplier;
  }
  return *this;
}

Certificate operator+(Certificate left, const Certificate& right) {
  left += right;
  return left;
}

Certificate operator*(const Formula& factor, Certificate certificate) {
  for (Certificate::Term& term : certificate.terms) {
    term.weight *= factor;
  }
  certificate.surplus *= factor;
  for (auto& [hypothesis, multiplier] : certificate.multipliers) {
    multiplier *= factor;
  }
  return certificate;
}

Certificate h_term(const Formula& weight, const Formula& argument) { return {{{weight, argument}}, 0, {}}; }

void check_identity(const Premises& premises, const Goal& goal, const Certificate& certificate) {
  GiNaC::exvector parts{goal.right, -goal.left, certificate.surplus};
  for (const Certificate::Term& term : certificate.terms) {
    parts.push_back(term.weight * h(term.argument));
  }
  for (const auto& [hypothesis, multiplier] : certificate.multipliers) {
    if (hypothesis >= premises.hypotheses.size()) {
      throw Rejected("a multiplier belongs to no hypothesis");
    }
    parts.push_back(multiplier * premises.hypotheses[hypothesis]);
  }
  if (!expands_to_zero(GiNaC::add(parts), premises.signs)) {
    throw Rejected("the identity does not expand to zero");
  }
}

void check_inequality(const Premises& premises, const Goal& goal, const Certificate& certificate) {
  for (const Certificate::Term& term : certificate.terms) {
    if (sign_by_construction(term.weight, premises.signs) == Sign::any) {
      throw Rejected("a weight is not non-negative by construction");
    }
    if (sign_by_construction(term.argument, premises.signs) != Sign::positive) {
      throw Rejected("an argument of h is not positive by construction");
    }
  }
  if (sign_by_construction(certificate.surplus, premises.signs) == Sign::any) {
    throw Rejected("the surplus is not non-negative by construction");
  }
  check_identity(premises, goal, certificate);
}

}  // namespace certmdp
