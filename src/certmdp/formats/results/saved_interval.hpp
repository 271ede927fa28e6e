#pragma once

#include <optional>
#include <string>

#include "certmdp/core/numeric/ball.hpp"
#include "certmdp/formats/json/json_slot.hpp"

namespace certmdp {

/// An enclosure as a result holds it: decimal ends, rounded outward.
struct SavedInterval {
  std::string lo = "-inf";
  std::string hi = "inf";
  /// The value as a fraction, if that was asked for and it is rational.
  std::optional<std::string> exact;

  SavedInterval() = default;
  SavedInterval(const Ball& ball, long digits);

  /// From the lower end of one ball to the upper end of another.
  static SavedInterval between(const Ball& low, const Ball& high, long digits);

  [[nodiscard]] Ball ball() const;
  /// Each end alone.
  [[nodiscard]] Ball lower() const;
  [[nodiscard]] Ball upper() const;
  [[nodiscard]] bool is_bounded() const { return ball().is_finite(); }
  /// For people: the fraction, or the digits that the two ends share, at most `digits` of them.
  [[nodiscard]] std::string text(long digits) const;
  /// For a figure that a user may act on, such as a guarantee or a needed ε: a decimal on the safe side.
  [[nodiscard]] std::string rounded_down(long digits) const;
  [[nodiscard]] std::string rounded_up(long digits) const;
  /// For plots.
  [[nodiscard]] double approximate() const;
};

void map_json(const JsonSlot& json, SavedInterval& interval);

}  // namespace certmdp
