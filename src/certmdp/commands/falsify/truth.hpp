#pragma once

#include <optional>

#include "certmdp/commands/falsify/number.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/language/expression/comparator.hpp"

namespace certmdp::conjecture {

struct Comparison {
  Comparator relation = Comparator::equal;
  Ball left;
  Ball right;
  /// In bytes from the start of its text.
  std::size_t offset = 0;
  /// The loop variables, as in "s = 0, a = 1".
  std::string where;
};

/// How far a condition is from changing its verdict. It guides the search, and decides nothing.
struct Gap {
  Ball absolute;
  /// Over the smaller side, so that shrinking both sides is no progress.
  Ball relative;
};

/// The value of a condition: it holds, fails, is undecided at this precision, or is undefined.
struct Truth {
  Verdict verdict = Verdict::undecided;
  /// If not empty, the verdict is `undecided`, and no precision would change that.
  std::string undefined;
  /// Whether the verdict rests on two sides that are exactly equal.
  bool is_tie = false;
  /// Whether it rests on two finite sides that are not known to be equal, or to differ.
  bool may_be_tie = false;
  /// Ties, and sides that are infinite or cannot be told apart, give none.
  std::optional<Gap> gap;
  /// The one that settles the verdict, or comes nearest to changing it.
  std::optional<Comparison> comparison;

  /// An empty conjunction or disjunction, or a comparison that a loop leaves out.
  static Truth constant(bool holds) { return {holds ? Verdict::holds : Verdict::fails, {}, false, false, {}, {}}; }
};

Truth compare(Comparator relation, const Number& left, const Number& right);
Truth opposite(Truth truth);
/// One side that fails is enough, even if the other is undefined.
Truth both(Truth left, Truth right);
Truth either(Truth left, Truth right);

}  // namespace certmdp::conjecture
