#include "certmdp/core/numeric/exact_form.hpp"

#include <algorithm>

#include "certmdp/core/numeric/arb_access.hpp"
#include "certmdp/support/interruption.hpp"

namespace certmdp {

struct Atom {
  enum class Kind { opaque, log, exp, product, quotient };

  Kind kind = Kind::opaque;
  Ball value;
  ExactForm left;
  ExactForm right;
  int depth = 0;
};

namespace {

// Beyond these sizes a form becomes one opaque atom. That can lose a tie, never decide one wrongly.
constexpr int kDeepestAtom = 8;
constexpr std::size_t kMostTerms = 256;
constexpr long kLargestPowerBits = 1L << 16;

int depth_of(const ExactForm& form) {
  int depth = 0;
  for (const auto& term : form.terms) {
    depth = std::max(depth, term.atom->depth);
  }
  return depth;
}

ExactForm atom_form(Atom::Kind kind, const Ball& value, const ExactForm& left = {}, const ExactForm& right = {}) {
  auto atom = std::make_shared<Atom>();
  atom->value = value.at(Precision{value.bits()});
  const int depth = 1 + std::max(depth_of(left), depth_of(right));
  if (kind != Atom::Kind::opaque && depth <= kDeepestAtom) {
    *atom = {kind, atom->value, left, right, depth};
  }
  ExactForm form;
  form.terms.push_back({1, std::move(atom)});
  return form;
}

/// Adds q·log(n), splitting n and the existing arguments along their common factors.
void add_logarithm(std::vector<ExactForm::Logarithm>& logarithms, ExactForm::Logarithm added) {
  std::vector<ExactForm::Logarithm> pending{std::move(added)};
  Integer common;
  while (!pending.empty()) {
    ExactForm::Logarithm next = std::move(pending.back());
    pending.pop_back();
    if (next.argument == 1 || next.coefficient == 0) {
      continue;
    }
    const auto sharing = std::ranges::find_if(logarithms, [&](const ExactForm::Logarithm& existing) {
      allow_interruption();
      mpz_gcd(common.backend().data(), existing.argument.backend().data(), next.argument.backend().data());
      return common != 1;
    });
    if (sharing == logarithms.end()) {
      logarithms.push_back(std::move(next));
      continue;
    }
    ExactForm::Logarithm existing = std::move(*sharing);
    logarithms.erase(sharing);
    Rational shared_coefficient;
    for (ExactForm::Logarithm* part : {&existing, &next}) {
      mpz_ptr argument = part->argument.backend().data();
      shared_coefficient += part->coefficient * mpz_remove(argument, argument, common.backend().data());
      pending.push_back(std::move(*part));
    }
    pending.push_back({shared_coefficient, common});
  }
}

ExactForm plus(ExactForm total, const ExactForm& added);

bool is_zero(const ExactForm& form) { return form.is_rational() && form.constant == 0; }

bool same_form(const ExactForm& left, const ExactForm& right) {
  return left.constant == right.constant && left.terms.size() == right.terms.size() &&
         is_zero(plus(scaled(left, -1), right));
}

bool same_atom(const Atom& a, const Atom& b) {
  return &a == &b || (a.kind == b.kind && a.kind != Atom::Kind::opaque && overlaps(a.value, b.value) &&
                      same_form(a.left, b.left) && same_form(a.right, b.right));
}

ExactForm plus(ExactForm total, const ExactForm& added) {
  total.constant += added.constant;
  for (const auto& logarithm : added.logarithms) {
    add_logarithm(total.logarithms, logarithm);
  }
  for (const auto& term : added.terms) {
    const auto match = std::ranges::find_if(
        total.terms, [&](const ExactForm::Term& existing) { return same_atom(*existing.atom, *term.atom); });
    if (match == total.terms.end()) {
      total.terms.push_back(term);
    } else if ((match->coefficient += term.coefficient) == 0) {
      total.terms.erase(match);
    }
  }
  return total;
}

ExactForm log_of_rational(const Rational& value) {
  ExactForm form;
  add_logarithm(form.logarithms, {1, abs(numerator(value))});
  add_logarithm(form.logarithms, {-1, denominator(value)});
  return form;
}

bool is_exponential(const ExactForm::Term& term) { return term.atom->kind == Atom::Kind::exp; }

ExactForm log_of_magnitude(const ExactForm::Term& exponential) {
  return plus(log_of_rational(exponential.coefficient), exponential.atom->left);
}

bool has_only_terms(const ExactForm& form, std::size_t count) {
  return form.constant == 0 && form.logarithms.empty() && form.terms.size() == count;
}

/// The logarithm of a positive rational, or of a positive multiple of one exponential.
std::optional<ExactForm> simple_log(const ExactForm& form) {
  if (form.is_rational() && form.constant > 0) {
    return log_of_rational(form.constant);
  }
  if (has_only_terms(form, 1) && is_exponential(form.terms[0]) && form.terms[0].coefficient > 0) {
    return log_of_magnitude(form.terms[0]);
  }
  return std::nullopt;
}

/// exp(form), if it is rational. Coprime arguments make that a question for each factor alone.
std::optional<Rational> rational_exp(const ExactForm& form) {
  if (form.constant != 0 || !form.terms.empty()) {
    return std::nullopt;
  }
  Rational product = 1;
  for (const auto& [coefficient, argument] : form.logarithms) {
    const auto bits = static_cast<long>(msb(argument)) + 1;
    Integer root;
    if (denominator(coefficient) > bits || abs(coefficient) * bits > kLargestPowerBits ||
        mpz_root(root.backend().data(), argument.backend().data(),
                 denominator(coefficient).convert_to<unsigned long>()) == 0) {
      return std::nullopt;
    }
    product *= power(Rational(root), numerator(coefficient).convert_to<long>());
  }
  return product;
}

bool are_opposite_exponentials(const ExactForm& form) {
  return has_only_terms(form, 2) && std::ranges::all_of(form.terms, is_exponential) &&
         (form.terms[0].coefficient > 0) != (form.terms[1].coefficient > 0) &&
         same_form(log_of_magnitude(form.terms[0]), log_of_magnitude(form.terms[1]));
}

/// left × right^sign, through logarithms where both are simple.
ExactForm combine_factors(Atom::Kind kind, const ExactForm& left, const ExactForm& right, const Ball& result) {
  const std::optional<ExactForm> right_log = simple_log(right);
  const std::optional<ExactForm> left_log = right_log ? simple_log(left) : std::nullopt;
  if (!left_log) {
    return atom_form(kind, result, left, right);
  }
  return form_exp(plus(*left_log, scaled(*right_log, kind == Atom::Kind::product ? 1 : -1)), result);
}

}  // namespace

std::shared_ptr<const ExactForm> form_of(const Ball& ball) {
  if (ball.has_form()) {
    return ArbAccess::form(ball);
  }
  const std::optional<Rational> value = ball.rational();
  return std::make_shared<const ExactForm>(value ? ExactForm(*value) : atom_form(Atom::Kind::opaque, ball));
}

ExactForm scaled(ExactForm form, const Rational& factor) {
  if (factor == 0) {
    return {};
  }
  form.constant *= factor;
  for (auto& logarithm : form.logarithms) {
    logarithm.coefficient *= factor;
  }
  for (auto& term : form.terms) {
    term.coefficient *= factor;
  }
  return form;
}

ExactForm form_sum(const ExactForm& left, const ExactForm& right, const Ball& result) {
  ExactForm total = plus(left, right);
  if (total.logarithms.size() + total.terms.size() > kMostTerms) {
    return atom_form(Atom::Kind::opaque, result);
  }
  return overlaps(result, 0) && are_opposite_exponentials(total) ? ExactForm() : total;
}

ExactForm form_product(const ExactForm& left, const ExactForm& right, const Ball& result) {
  if (left.is_rational() || right.is_rational()) {
    return left.is_rational() ? scaled(right, left.constant) : scaled(left, right.constant);
  }
  return combine_factors(Atom::Kind::product, left, right, result);
}

ExactForm form_quotient(const ExactForm& left, const ExactForm& right, const Ball& result) {
  if (right.is_rational()) {
    return scaled(left, 1 / right.constant);  // Not zero, since the result is finite.
  }
  if (is_zero(left)) {
    return left;
  }
  if (overlaps(result, 1) && same_form(left, right)) {
    return ExactForm(1);
  }
  return combine_factors(Atom::Kind::quotient, left, right, result);
}

ExactForm form_exp(const ExactForm& form, const Ball& result) {
  if (const std::optional<Rational> value = rational_exp(form)) {
    return ExactForm(*value);
  }
  if (has_only_terms(form, 1) && form.terms[0].coefficient == 1 && form.terms[0].atom->kind == Atom::Kind::log) {
    return form.terms[0].atom->left;
  }
  return atom_form(Atom::Kind::exp, result, form);
}

ExactForm form_log(const ExactForm& form, const Ball& result) {
  std::optional<ExactForm> simple = simple_log(form);
  return simple ? std::move(*simple) : atom_form(Atom::Kind::log, result, form);
}

}  // namespace certmdp
