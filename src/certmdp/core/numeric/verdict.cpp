#include "certmdp/core/numeric/verdict.hpp"

#include "certmdp/support/errors.hpp"

namespace certmdp {

Verdict at_least(const Ball& left, const Ball& right) {
  if (left.is_infinite() && right.is_infinite()) {
    return left.is_positive() || right.is_negative() ? Verdict::holds : Verdict::fails;
  }
  const Ball slack = left - right;
  if (slack.is_nonnegative()) {
    return Verdict::holds;
  }
  return slack.is_negative() ? Verdict::fails : Verdict::undecided;
}

Verdict greater(const Ball& left, const Ball& right) { return negation(at_least(right, left)); }

Verdict equal(const Ball& left, const Ball& right) {
  const Verdict above = at_least(left, right);
  const Verdict below = at_least(right, left);
  if (above == Verdict::fails || below == Verdict::fails) {
    return Verdict::fails;
  }
  return above == Verdict::holds && below == Verdict::holds ? Verdict::holds : Verdict::undecided;
}

Verdict negation(Verdict verdict) {
  if (verdict == Verdict::undecided) {
    return verdict;
  }
  return verdict == Verdict::holds ? Verdict::fails : Verdict::holds;
}

bool decided(Verdict verdict) {
  if (verdict == Verdict::undecided) {
    throw Undecided("a comparison is undecided at the precision cap");
  }
  return verdict == Verdict::holds;
}

}  // namespace certmdp
