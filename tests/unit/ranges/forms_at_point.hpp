#pragma once

#include <map>
#include <optional>
#include <string>

#include "certmdp/commands/certify/box_models.hpp"
#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/input_error.hpp"

namespace certmdp {

/// A number is too large for the pool, or too close to another. That says nothing of what is defined.
struct BeyondThePool {};

inline void rethrow_if_beyond_the_pool(const InputError& error) {
  const std::string message = error.what();
  if (message.find("limit of") != std::string::npos || message.find("unknown even") != std::string::npos) {
    throw BeyondThePool();
  }
}

/// Nothing if the family refuses the point.
inline std::optional<Case> plain_model(const BoxModels& models, const Point& point) {
  try {
    return models.at(point);
  } catch (const InputError& error) {
    rethrow_if_beyond_the_pool(error);
    return std::nullopt;
  }
}

/// The exact values of forms at one point, by their definition and without any of the code that bounds them.
class FormsAtPoint {
 public:
  FormsAtPoint(const Forms& forms, Point point) : forms_(forms), numbers_(forms.numbers()), point_(std::move(point)) {}

  /// Nothing where it is undefined.
  std::optional<Ball> operator()(FormId form) {
    const std::optional<NumberId> id = defined(form);
    return id ? std::optional(numbers_.enclose(*id, Precision{1500})) : std::nullopt;
  }

  bool meets(const Piece::Assumption& assumption) {
    const bool is_sign = assumption.kind == Piece::Assumption::Kind::sign_of_form;
    const std::optional<NumberId> id =
        defined(is_sign ? assumption.subject : forms_.atom(assumption.subject).operands[0]);
    try {
      return !id || (is_sign ? Integer(numbers_.sign(*id)) : floor_of(numbers_, *id)) == Integer(assumption.outcome);
    } catch (const InputError&) {
      throw BeyondThePool();
    }
  }

 private:
  std::optional<NumberId> defined(FormId form) {
    try {
      return number(form);
    } catch (const InputError& error) {
      rethrow_if_beyond_the_pool(error);
      return std::nullopt;
    }
  }

  NumberId number(FormId form) {
    if (const auto known = known_.find(form); known != known_.end()) {
      return known->second;
    }
    NumberId total = NumberPool::kZero;
    for (const auto& [atom, coefficient] : forms_.terms(form)) {
      const NumberId term = numbers_.apply(Operation::multiply, coefficient, of_atom(forms_.atom(atom)));
      total = numbers_.apply(Operation::add, total, term);
    }
    require_within_limit(numbers_, total);
    return known_[form] = total;
  }

  NumberId of_atom(const Forms::Atom& atom) {
    using Kind = Forms::Atom::Kind;
    const NumberId first = number(atom.operands[0]);
    switch (atom.kind) {
      case Kind::unit: return NumberPool::kOne;
      case Kind::parameter: return numbers_.constant(point_[atom.whole]);
      case Kind::product: return numbers_.apply(Operation::multiply, first, number(atom.operands[1]));
      case Kind::whole_power: return numbers_.apply(Operation::power, first, numbers_.constant(atom.whole));
      case Kind::power: return numbers_.apply(Operation::power, first, number(atom.operands[1]));
      case Kind::exp: return numbers_.apply(Operation::exp, first);
      case Kind::log: return numbers_.apply(Operation::log, first);
      case Kind::x_log_x: return numbers_.apply(Operation::multiply, first, numbers_.apply(Operation::log, first));
      case Kind::floor: return numbers_.constant(Rational(floor_of(numbers_, first)));
      case Kind::min: return numbers_.apply(Operation::min, first, number(atom.operands[1]));
      case Kind::select: break;
    }
    return number(atom.operands.at(2 + numbers_.sign(first)));
  }

  const Forms& forms_;
  NumberPool numbers_;
  Point point_;
  std::map<FormId, NumberId> known_;
};

}  // namespace certmdp
