#pragma once

#include <vector>

#include "certmdp/core/ranges/box_search.hpp"

namespace certmdp {

/// The least of one or more forms. It refers to the box.
class LeastForm : public Objective {
 public:
  LeastForm(const FormBox& box, std::vector<FormId> forms);

  [[nodiscard]] Assessment assess(const Piece& piece) const override;
  [[nodiscard]] std::optional<double> estimate(const Point& point) const override;
  [[nodiscard]] double cost() const override;

 private:
  const FormBox& box_;
  std::vector<FormId> forms_;
};

/// 1 where every requirement of a `RangedModel` is met, and otherwise 0. It refers to its arguments.
class Validity : public Objective {
 public:
  Validity(const FormBox& box, const std::vector<FormId>& requirements) : box_(box), requirements_(requirements) {}

  [[nodiscard]] Assessment assess(const Piece& piece) const override;
  /// Nothing for a point that may be invalid, so that the family itself is asked.
  [[nodiscard]] std::optional<double> estimate(const Point& point) const override;
  [[nodiscard]] double cost() const override;
  [[nodiscard]] bool is_surely_invalid(const Point& point) const;

 private:
  [[nodiscard]] std::optional<FormId> first_in_doubt(PieceValues& values) const;

  const FormBox& box_;
  const std::vector<FormId>& requirements_;
};

}  // namespace certmdp
