#pragma once

#include <map>
#include <vector>

#include "proofs_checks/symbolic/algebra.hpp"

namespace certmdp {

/// What a statement takes as given.
struct Premises {
  Signs signs;
  /// Each of these is 0.
  std::vector<Symbolic> hypotheses;
};

/// left ≥ right, or left = right.
struct Goal {
  Symbolic left;
  Symbolic right;
};

/// A way to write left − right:  Σ weight·h(argument) + surplus + Σ multiplier·hypothesis.
/// Certificates add and scale as the formulas that they stand for do.
struct Certificate {
  struct Term {
    Symbolic weight;
    Symbolic argument;
  };

  std::vector<Term> terms;
  Symbolic surplus;
  /// By the hypothesis's place in the premises.
  std::map<std::size_t, Symbolic> multipliers;

  Certificate& operator+=(const Certificate& other);
};

Certificate operator+(Certificate left, const Certificate& right);
Certificate operator*(const Symbolic& factor, Certificate certificate);

/// weight·h(argument)
Certificate h_term(const Symbolic& weight, const Symbolic& argument);

/// Returns only if the certificate proves left ≥ right under the premises, given h ≥ 0. Otherwise throws `Rejected`.
void check_inequality(const Premises& premises, const Goal& goal, const Certificate& certificate);

/// Returns only if the certificate, which may have only multipliers, proves left = right under the premises.
void check_identity(const Premises& premises, const Goal& goal, const Certificate& certificate);

}  // namespace certmdp
