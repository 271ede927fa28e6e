#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "certmdp/core/ranges/forms.hpp"
#include "certmdp/language/family/program.hpp"

namespace certmdp {

/// A formula's value as a form of the ranged parameters, and a form that is 1 where it is defined and otherwise 0.
struct Traced {
  FormId value = Forms::kZero;
  FormId is_defined = Forms::kOne;
};

/// Follows a program's steps as `Program::evaluate` would, but keeps both sides of whatever depends on a ranged
/// parameter. The pool's variables stand for those, in the order of the axes. It refers to its arguments.
class Tracer {
 public:
  Tracer(Program& program, Forms& forms) : program_(program), forms_(forms) {}

  /// At the program's current state and action.
  Traced trace(StepId id);

  /// For forms that are 1 or 0. The second need be defined only where the first is 1.
  FormId both(FormId first, FormId second) { return forms_.select(first, Forms::kZero, Forms::kZero, second); }

 private:
  bool is_ranged(StepId id);
  Traced follow(const Program::Shape& step);
  Traced choice(const Program::Shape& step);
  /// 1 where the operation is defined, by the rules of `NumberPool::apply`.
  FormId domain(Operation operation, FormId left, FormId right);

  Program& program_;
  Forms& forms_;
  std::vector<std::optional<bool>> is_ranged_;
  /// By step, and by the combination of the variables that it depends on.
  std::vector<std::unordered_map<std::size_t, Traced>> known_;
};

}  // namespace certmdp
