#pragma once

#include <optional>
#include <utility>

#include "certmdp/core/ranges/forms.hpp"
#include "certmdp/core/ranges/piece.hpp"
#include "certmdp/core/ranges/signs.hpp"

namespace certmdp {

/// The exact values of an affine form within a piece's sides.
class AffineRange {
 public:
  AffineRange(const Forms& forms, FormId form, const Piece& piece);

  [[nodiscard]] Interval interval() const;
  [[nodiscard]] PossibleSigns signs() const;
  /// The least and the largest floor.
  [[nodiscard]] std::pair<Integer, Integer> floors() const;

  struct Crossing {
    std::size_t axis;
    Rational threshold;
  };
  /// Where the form equals `level`, if it varies along just one axis.
  [[nodiscard]] std::optional<Crossing> crossing(const Rational& level) const;

 private:
  Side values_;
  std::size_t moving_axes_ = 0;
  /// Of the last axis along which it varies: the form is its least value + slope·(parameter − start).
  std::size_t axis_ = 0;
  Rational slope_;
  Rational start_;
};

}  // namespace certmdp
