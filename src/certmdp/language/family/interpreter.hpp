#pragma once

#include <utility>

#include "certmdp/language/family/program.hpp"

// The one meaning of a family's formulas: what each step needs, and what it leaves unevaluated. `gaps_of` has the
// domains. An arithmetic supplies a `Value`, which may be undefined, and these:
//
//   number(id), variable(index)   leaves
//   apply(operation, x, y)        undefined where an operand is, and in the operation's gaps
//   floor(x)                      undefined where x is
//   by_sign(x, branch)            branch(−1), branch(0) or branch(1); undefined where x is, or the branch that it takes
//   undefined()                   has no value anywhere
//   is_surely_defined(x)
//   either(x, y)                  for two that agree wherever both are defined: whichever is
//   remembered(step, compute)     compute(), or the same value from a cheaper source
namespace certmdp {

/// An exact zero times anything is 0, as in 0·log 0.
template <typename Arithmetic, typename Value>
Value absorbing_product(Arithmetic& arithmetic, const Value& left, const Value& right) {
  Value product = arithmetic.apply(Operation::multiply, left, right);
  for (const auto& [factor, other] : {std::pair(&left, &right), std::pair(&right, &left)}) {
    if (!arithmetic.is_surely_defined(*other)) {
      const auto only_zero = [&](int sign) {
        return sign == 0 ? arithmetic.number(NumberPool::kZero) : arithmetic.undefined();
      };
      product = arithmetic.either(product, arithmetic.by_sign(*factor, only_zero));
    }
  }
  return product;
}

template <typename Arithmetic>
typename Arithmetic::Value interpret(const Program& program, StepId id, Arithmetic& arithmetic) {
  using Kind = Program::Step::Kind;
  using Value = typename Arithmetic::Value;
  return arithmetic.remembered(id, [&]() -> Value {
    const Program::Step& step = program.step(id);
    const auto operand = [&](int index) { return interpret(program, step.operands.at(index), arithmetic); };
    switch (step.kind) {
      case Kind::number: return arithmetic.number(step.operands[0]);
      case Kind::variable: return arithmetic.variable(step.operands[0]);
      case Kind::floor: return arithmetic.floor(operand(0));
      default: break;
    }
    const Value left = operand(0);
    const Value right = operand(1);
    if (step.kind == Kind::product) {
      return absorbing_product(arithmetic, left, right);
    }
    const Value result = arithmetic.apply(step.operation, left, right);
    return step.kind == Kind::compare ? arithmetic.by_sign(result, [&](int sign) { return operand(3 + sign); })
                                      : result;
  });
}

}  // namespace certmdp
