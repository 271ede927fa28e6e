#pragma once

#include <array>
#include <boost/container_hash/hash.hpp>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "certmdp/core/numeric/number_pool.hpp"

namespace certmdp {

using FormId = std::uint32_t;
using AtomId = std::uint32_t;

/// Functions of a box's parameters. A form is a sum of atoms with exact coefficients, and an atom is 1, a parameter,
/// or a function of earlier forms. So a model whose many rates are multiples of a few functions has only a few atoms.
/// Equal ids mean equal functions. A form is defined where its atoms are, and a selection where its test is and the
/// branch that it takes. A result may be defined at more points than what it was made from, but never at fewer.
class Forms {
 public:
  static constexpr FormId kZero = 0;
  static constexpr FormId kOne = 1;
  static constexpr AtomId kUnit = 0;

  struct Atom {
    enum class Kind : std::uint8_t {
      unit,
      parameter,
      product,
      whole_power,
      power,
      exp,
      log,
      x_log_x,
      floor,
      min,
      select
    };

    Kind kind = Kind::unit;
    /// `select` has a test, and then its value where that is negative, zero and positive. `min` has the difference and
    /// the sum of its operands after them.
    std::array<FormId, 4> operands{};
    /// A parameter's axis, or a whole exponent.
    long whole = 0;

    bool operator==(const Atom&) const = default;
    bool operator<(const Atom& other) const {
      return std::tie(kind, operands, whole) < std::tie(other.kind, other.operands, other.whole);
    }
  };
  /// By rising atom.
  using Terms = std::vector<std::pair<AtomId, NumberId>>;

  /// It extends `numbers`, which must outlive it.
  explicit Forms(NumberPool& numbers);

  FormId constant(NumberId value);
  FormId parameter(std::size_t axis);
  /// `right` is ignored by exp and log.
  FormId apply(Operation operation, FormId left, FormId right = kZero);
  FormId floor(FormId value);
  FormId select(FormId test, FormId if_negative, FormId if_zero, FormId if_positive);

  [[nodiscard]] const NumberPool& numbers() const { return numbers_; }
  [[nodiscard]] const Terms& terms(FormId form) const { return *forms_[form]; }
  [[nodiscard]] const Atom& atom(AtomId id) const { return atoms_[id]; }
  [[nodiscard]] std::size_t atom_count() const { return atoms_.size(); }
  [[nodiscard]] std::size_t form_count() const { return forms_.size(); }
  [[nodiscard]] std::optional<NumberId> constant_value(FormId form) const;
  /// Whether it is a rational plus rational multiples of parameters.
  [[nodiscard]] bool is_affine(FormId form) const;
  /// True only if each of its values is a whole number.
  [[nodiscard]] bool is_whole(FormId form) const;

 private:
  /// The exponent, if it is a constant whole number of ordinary size.
  [[nodiscard]] std::optional<long> whole_exponent(FormId form) const;
  FormId interned(Terms terms);
  FormId of_atom(const Atom& atom);
  FormId sum(FormId left, FormId right);
  FormId scaled(FormId form, NumberId factor);
  FormId negated(FormId form);
  FormId product(FormId left, FormId right);
  /// factor × log(c × factor) as one atom, which stays finite where the factor reaches 0.
  std::optional<FormId> times_own_log(FormId factor, FormId logarithm);
  FormId power(FormId base, FormId exponent);
  FormId least(FormId left, FormId right);
  /// What a form is where `test` has the sign of a selection's branch, numbered from 1.
  [[nodiscard]] FormId within_branch(FormId form, FormId test, std::size_t branch) const;
  /// A quadratic in one atom as a square plus a constant, which shows where it only touches 0. Any other form
  /// stays as it is.
  FormId completed_square(FormId form);
  /// A factor and a form whose product is this one, so that all multiples of a form share their atoms and tests.
  std::pair<NumberId, FormId> factored(FormId form);

  NumberPool& numbers_;
  std::vector<Atom> atoms_;
  /// By atom, the form that is that atom alone.
  std::vector<FormId> alone_;
  std::vector<bool> is_whole_atom_;
  std::map<Atom, FormId> atom_forms_;
  /// By number, or kZero while it has no form.
  std::vector<FormId> constant_forms_;
  std::unordered_map<Terms, FormId, boost::hash<Terms>> form_ids_;
  /// The keys of `form_ids_`.
  std::vector<const Terms*> forms_;
  std::map<std::array<FormId, 4>, FormId> selections_;
};

}  // namespace certmdp
