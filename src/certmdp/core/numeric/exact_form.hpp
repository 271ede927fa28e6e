#pragma once

#include <memory>
#include <vector>

#include "certmdp/core/numeric/ball.hpp"

namespace certmdp {

struct Atom;

/// A real number as  constant + Σ q·log(n) + Σ q·atom,  with rational q.
///
/// Every rule below is an identity of real numbers, so a form that cancels to its constant proves the value.
/// The integers n are kept pairwise coprime, so that a sum of logarithms cancels whenever it is zero. What
/// the rules cannot simplify becomes an atom, which cancels only against an atom that was built alike.
struct ExactForm {
  struct Logarithm {
    Rational coefficient;
    Integer argument;
  };
  struct Term {
    Rational coefficient;
    std::shared_ptr<const Atom> atom;
  };

  ExactForm() = default;
  explicit ExactForm(Rational value) : constant(std::move(value)) {}

  [[nodiscard]] bool is_rational() const { return logarithms.empty() && terms.empty(); }

  Rational constant;
  std::vector<Logarithm> logarithms;
  std::vector<Term> terms;
};

/// The ball's own form; failing that, its exact value, or a new atom. The ball must be finite.
std::shared_ptr<const ExactForm> form_of(const Ball& ball);

ExactForm scaled(ExactForm form, const Rational& factor);

// `result` is a finite enclosure of the outcome. It rules out most false matches between atoms cheaply.
ExactForm form_sum(const ExactForm& left, const ExactForm& right, const Ball& result);
ExactForm form_product(const ExactForm& left, const ExactForm& right, const Ball& result);
ExactForm form_quotient(const ExactForm& left, const ExactForm& right, const Ball& result);
ExactForm form_exp(const ExactForm& form, const Ball& result);
ExactForm form_log(const ExactForm& form, const Ball& result);

}  // namespace certmdp
