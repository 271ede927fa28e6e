#include "proofs_checks/symbolic/certificate.hpp"

#include <algorithm>

namespace certmdp {
namespace {

/// Returns only if left − right is what the certificate stands for. Each part is checked on its own first: the product
/// of a multiplier 1/H and a hypothesis H is 1 to GiNaC, and would show no divisor.
void check_expansion(const Premises& premises, const Goal& goal, const Certificate& certificate) {
  const auto checked = [&](const Symbolic& part) { return well_defined(part, premises.signs); };
  GiNaC::exvector hypotheses;
  std::ranges::transform(premises.hypotheses, std::back_inserter(hypotheses), checked);
  GiNaC::exvector parts{checked(goal.right), -checked(goal.left), checked(certificate.surplus)};
  for (const Certificate::Term& term : certificate.terms) {
    parts.push_back(checked(term.weight) * h(checked(term.argument)));
  }
  for (const auto& [hypothesis, multiplier] : certificate.multipliers) {
    if (hypothesis >= hypotheses.size()) {
      throw Rejected("a multiplier belongs to no hypothesis");
    }
    parts.push_back(checked(multiplier) * hypotheses[hypothesis]);
  }
  if (!expands_to_zero(GiNaC::add(parts), premises.signs)) {
    throw Rejected("the identity does not expand to zero");
  }
}

}  // namespace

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

Certificate operator*(const Symbolic& factor, Certificate certificate) {
  for (Certificate::Term& term : certificate.terms) {
    term.weight *= factor;
  }
  certificate.surplus *= factor;
  for (auto& [hypothesis, multiplier] : certificate.multipliers) {
    multiplier *= factor;
  }
  return certificate;
}

Certificate h_term(const Symbolic& weight, const Symbolic& argument) { return {{{weight, argument}}, 0, {}}; }

void check_identity(const Premises& premises, const Goal& goal, const Certificate& certificate) {
  if (!certificate.terms.empty() || !certificate.surplus.is_zero()) {
    throw Rejected("the certificate of an identity may have only multipliers");
  }
  check_expansion(premises, goal, certificate);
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
  check_expansion(premises, goal, certificate);
}

}  // namespace certmdp
