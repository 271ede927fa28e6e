#pragma once

#include <vector>

#include "certmdp/search/box_search.hpp"

namespace certmdp {

/// The least of one or more forms. It refers to the box.
class LeastForm : public Objective {
 public:
  LeastForm(const FormBox& box, std::vector<FormId> forms);

  [[nodiscard]] Assessment assess(const Piece& piece) const override;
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
  [[nodiscard]] double cost() const override;

 private:
  const FormBox& box_;
  const std::vector<FormId>& requirements_;
};

}  // namespace certmdp
