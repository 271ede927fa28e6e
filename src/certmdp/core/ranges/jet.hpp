#pragma once

#include <cstdint>

#include "certmdp/core/numeric/interval.hpp"
#include "certmdp/core/ranges/piece.hpp"

namespace certmdp {

/// A function on a piece: its range, and what the mean value theorem needs.
struct Jet {
  Interval range;
  /// A bit for each axis along which it may vary. The other slopes are 0.
  std::uint32_t axes = 0;
  /// Whether every step in its formula has one outcome on the whole piece.
  bool is_decided = true;
  /// Whether its formula, with those outcomes, is continuous within the closed sides. Only then is it `centre` at their
  /// midpoint, with every difference quotient along an axis within that axis's slope.
  bool is_smooth = true;
  Interval centre;
  ByAxis<Interval> slopes{};

  static Jet constant(Interval value) { return {value, 0, true, true, value, {}}; }

  /// Adds factor × other.
  void add(Interval factor, const Jet& other);
  /// Adds to the slopes those of `inner`, times a derivative; and takes on its axes and its faults.
  void chain(Interval derivative, const Jet& inner);
};

Jet operator*(const Jet& x, const Jet& y);
Jet exp(const Jet& x);
Jet log(const Jet& x);
Jet x_log_x(const Jet& x);
Jet whole_power(const Jet& x, long exponent);
Jet power(const Jet& base, const Jet& exponent);
/// Where either may be the less.
Jet min(const Jet& x, const Jet& y);

/// level + Σ slope·(parameter − midpoint) contains the function at every point of the piece.
struct LinearModel {
  Bounded level;
  ByAxis<double> slopes{};

  /// At these offsets from the midpoint. It has no slope along any axis but `axes`.
  [[nodiscard]] Interval at(std::uint32_t axes, const ByAxis<Interval>& offsets) const;
};

/// `half_widths` are upper bounds.
LinearModel linear_model(const Jet& jet, const ByAxis<double>& half_widths);

/// Calls `visit(axis)` for each bit.
template <typename Visit>
void for_each_axis(std::uint32_t axes, Visit visit) {
  for (std::size_t axis = 0; axes != 0; ++axis, axes >>= 1U) {
    if ((axes & 1U) != 0) {
      visit(axis);
    }
  }
}

}  // namespace certmdp
