#include "certmdp/commands/falsify/truth.hpp"

namespace certmdp::conjecture {
namespace {

Verdict verdict_of(Comparator relation, const Ball& left, const Ball& right) {
  switch (relation) {
    case Comparator::less: return greater(right, left);
    case Comparator::at_most: return at_least(right, left);
    case Comparator::greater: return greater(left, right);
    case Comparator::at_least: return at_least(left, right);
    case Comparator::equal: return equal(left, right);
    case Comparator::unequal: break;
  }
  return negation(equal(left, right));
}

std::optional<Gap> gap_between(const Ball& left, const Ball& right) {
  const auto size = [](const Ball& ball) { return abs(ball.at(Precision{ball.bits()})); };
  const Ball distance = size(left - right);
  if (!distance.is_finite() || !distance.is_positive()) {
    return std::nullopt;
  }
  const Ball scale = min(size(left), size(right));
  return Gap{distance, scale.is_positive() ? distance / scale : distance};
}

/// In a conjunction, the side with the larger rank gives the verdict.
int rank_of(const Truth& truth) {
  if (truth.verdict != Verdict::undecided) {
    return truth.verdict == Verdict::holds ? 0 : 3;
  }
  return truth.undefined.empty() ? 2 : 1;
}

template <typename Join>
std::optional<Gap> joined_gap(const std::optional<Gap>& left, const std::optional<Gap>& right, Join join) {
  if (left && right) {
    return Gap{join(left->absolute, right->absolute), join(left->relative, right->relative)};
  }
  return left ? left : right;
}

/// Both would have to change, so their gaps add up; and a constant never changes.
Truth both_failing(Truth left, const Truth& right) {
  if (!left.comparison || !right.comparison) {
    return left.comparison ? right : left;
  }
  const bool both_touch = (left.is_tie || left.may_be_tie) && (right.is_tie || right.may_be_tie);
  left.gap = joined_gap(left.gap, right.gap, std::plus());
  left.is_tie = left.is_tie && right.is_tie;
  left.may_be_tie = both_touch && !left.is_tie;
  return left;
}

}  // namespace

Truth compare(Comparator relation, const Number& left, const Number& right) {
  Truth truth;
  truth.undefined = left.is_undefined() ? left.undefined : right.undefined;
  truth.comparison = {relation, left.ball, right.ball, 0, {}};
  if (left.is_known() && right.is_known()) {
    truth.verdict = verdict_of(relation, left.ball, right.ball);
    truth.gap = gap_between(left.ball, right.ball);
    truth.is_tie = !truth.gap && left.ball.is_finite() && equal(left.ball, right.ball) == Verdict::holds;
    truth.may_be_tie = !truth.gap && !truth.is_tie && left.ball.is_finite() && right.ball.is_finite();
  }
  return truth;
}

Truth opposite(Truth truth) {
  truth.verdict = negation(truth.verdict);
  return truth;
}

Truth both(Truth left, Truth right) {
  if (rank_of(right) > rank_of(left)) {
    std::swap(left, right);
  }
  if (left.verdict == Verdict::fails) {
    return right.verdict == Verdict::fails ? both_failing(std::move(left), right) : left;
  }
  const bool right_is_nearer =
      right.is_tie || (right.gap && (!left.gap || (left.gap->absolute - right.gap->absolute).is_positive()));
  if (!left.comparison || (left.verdict == Verdict::holds && !left.is_tie && right_is_nearer)) {
    left.comparison = std::move(right.comparison);
  }
  left.gap = joined_gap(left.gap, right.gap, [](const Ball& x, const Ball& y) { return min(x, y); });
  left.is_tie = left.is_tie || right.is_tie;
  left.may_be_tie = left.may_be_tie || right.may_be_tie;
  return left;
}

Truth either(Truth left, Truth right) { return opposite(both(opposite(std::move(left)), opposite(std::move(right)))); }

}  // namespace certmdp::conjecture
