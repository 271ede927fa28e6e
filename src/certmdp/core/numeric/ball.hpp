#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "certmdp/core/numeric/precision.hpp"
#include "certmdp/core/numeric/rational.hpp"

namespace certmdp {

struct ExactForm;

/// An interval that contains a real number, or exactly ±∞. Every operation returns a ball that contains the
/// true result, at the larger precision of its operands. An undefined result is a ball that decides nothing.
///
/// A ball made at an exact precision also carries an `ExactForm`, so that x − x is 0 and not merely small.
class Ball {
 public:
  Ball() noexcept = default;
  Ball(int whole) noexcept;  // NOLINT(google-explicit-constructor): lets formulas say `1 - x`.
  Ball(double) = delete;     // Would pass for an int.
  Ball(const Rational& value, Precision precision);
  Ball(const Ball& other);
  Ball(Ball&& other) noexcept
      : storage_(std::exchange(other.storage_, {})), bits_(other.bits_), form_(std::move(other.form_)) {}
  Ball& operator=(const Ball& other);
  Ball& operator=(Ball&& other) noexcept {
    const auto own = storage_;
    storage_ = other.storage_;
    other.storage_ = own;
    std::swap(bits_, other.bits_);
    form_.swap(other.form_);
    return *this;
  }
  ~Ball();

  static Ball infinity();
  static Ball unknown();
  /// Exactly value × 2^exponent.
  static Ball from_double(double value, long bits, long exponent = 0);

  /// Each of these is true only when it is certain.
  [[nodiscard]] bool is_zero() const;
  [[nodiscard]] bool is_positive() const;
  [[nodiscard]] bool is_negative() const;
  [[nodiscard]] bool is_nonnegative() const;
  [[nodiscard]] bool is_finite() const;
  [[nodiscard]] bool is_infinite() const;

  [[nodiscard]] long bits() const { return bits_; }
  [[nodiscard]] bool has_form() const { return form_ != nullptr; }
  /// The value, if it is known to be this rational.
  [[nodiscard]] std::optional<Rational> rational() const;

  /// Points, for proposals and error bounds. None of them encloses the value.
  [[nodiscard]] Ball midpoint() const;
  [[nodiscard]] Ball radius() const;
  [[nodiscard]] Ball lower() const;
  [[nodiscard]] Ball upper() const;
  /// The double nearest to midpoint × 2^exponent. For proposals and plots, never for a verdict.
  [[nodiscard]] double approximate(long exponent = 0) const;
  /// An e with |x| < 2^e for every x in the ball, saturated far beyond the range of doubles.
  [[nodiscard]] long magnitude() const;

  /// Grown on both sides by the largest absolute value in `error`.
  [[nodiscard]] Ball widened(const Ball& error) const;
  /// The same interval at `precision`; if that is exact, with a form that at least equals itself.
  [[nodiscard]] Ball at(Precision precision) const;

  Ball& operator+=(const Ball& other);
  Ball& operator-=(const Ball& other);
  /// *this += left × right, without a temporary.
  void add_product(const Ball& left, const Ball& right);

 private:
  friend struct ArbAccess;

  // Room for an arb_t: Arb's header defines macros that other libraries cannot live with. Arb's zero is all zero
  // bytes, and Arb itself moves a ball by copying them.
  alignas(8) std::array<std::byte, 48> storage_{};
  long bits_ = 2;
  std::shared_ptr<const ExactForm> form_;
};

using Balls = std::vector<Ball>;

Ball operator-(const Ball& value);
Ball operator+(const Ball& left, const Ball& right);
Ball operator-(const Ball& left, const Ball& right);
Ball operator*(const Ball& left, const Ball& right);
Ball operator/(const Ball& left, const Ball& right);

Ball exp(const Ball& value);
Ball expm1(const Ball& value);
/// −∞ at an exact zero.
Ball log(const Ball& value);
Ball log1p(const Ball& value);
Ball sqrt(const Ball& value);
Ball abs(const Ball& value);
/// Defined for a positive base, for a zero base with a positive exponent, and for a whole exponent.
Ball pow(const Ball& base, const Ball& exponent);
Ball max(const Ball& left, const Ball& right);
Ball min(const Ball& left, const Ball& right);

Balls midpoints(Balls values);
Ball sum(std::span<const Ball> values);
/// Of at least one value. It need not be the largest.
const Ball& with_largest_midpoint(std::span<const Ball> values);
/// −∞ and +∞ for no values.
Ball maximum(std::span<const Ball> values);
Ball minimum(std::span<const Ball> values);

/// A point at or above every |top/bottom|, to a few digits. There is a bottom for each top.
Ball largest_ratio(std::span<const Ball> tops, std::span<const Ball> bottoms);

/// The smallest ball that contains both.
Ball hull(const Ball& left, const Ball& right);
/// False only when the two values certainly differ.
bool overlaps(const Ball& left, const Ball& right);
/// Whether the two are the same interval, with no form. Their values may still differ.
bool is_same_interval(const Ball& left, const Ball& right);
bool contains(const Ball& ball, const Rational& value);

}  // namespace certmdp
