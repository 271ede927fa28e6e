#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/grading/expectation.hpp"
#include "certmdp/commands/conform/program/reply.hpp"

namespace certmdp {

/// One replied quantity of one case, against its enclosures.
struct Grade {
  enum class Kind {
    right,
    /// Every entry is a number, and none has a digit that the precision can give.
    unjudged,
    /// The reply has nothing for a quantity that the case defines.
    omitted,
    inaccurate,
    /// An entry is NaN, null, no number, or infinite on one side only.
    not_finite,
    wrong_shape,
  };

  const Quantity* quantity = nullptr;
  Kind kind = Kind::unjudged;
  /// The largest error, in units of its tolerance.
  double error = 0;
  /// The fewest correct digits of an entry; nothing if every entry is within its tolerance of 0.
  std::optional<double> digits;
  /// For a wrong quantity, its worst entry in a sentence.
  std::string message;
  /// For a wrong quantity of the right shape: its entries, with NaN for all that is no number.
  std::vector<double> replied;
  /// The entries that were numbers, but have no digit that the precision can give.
  std::size_t unjudged_entries = 0;

  [[nodiscard]] bool is_wrong() const { return kind >= Kind::inaccurate; }
  [[nodiscard]] bool is_compared() const { return kind == Kind::right || is_wrong(); }
};

/// An entry is right only if it is certainly within its tolerance of every point of the enclosure. However wide
/// that is, a defined entry must be a number, and may be infinite only if the truth is, or overflows the arithmetic.
Grade grade_quantity(const Expectation& expected, const EnclosedQuantity& quantity, const Reply& reply);

/// Every quantity that the case defines, in the order of the table.
std::vector<Grade> grade_reply(Expectation expected, const Reply& reply);

/// Whether an error in `source` would explain one in `quantity`, directly or through others.
bool follows_from(const Quantity& quantity, const Quantity& source);

}  // namespace certmdp
