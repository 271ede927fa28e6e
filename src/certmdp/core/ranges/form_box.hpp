#pragma once

#include <vector>

#include "certmdp/core/numeric/interval.hpp"
#include "certmdp/core/ranges/forms.hpp"
#include "certmdp/core/ranges/piece.hpp"

namespace certmdp {

/// Forms on a box, with their coefficients in doubles. It refers to the forms, and threads may share it.
class FormBox {
 public:
  FormBox(const Forms& forms, Piece box);

  /// Learns the coefficients of the forms that have been made since.
  void add_new_forms();

  [[nodiscard]] const Forms& forms() const { return forms_; }
  [[nodiscard]] const Piece& box() const { return box_; }
  /// Of a number that some form has as a coefficient.
  [[nodiscard]] Bounded coefficient(NumberId id) const { return coefficients_[id]; }

 private:
  const Forms& forms_;
  Piece box_;
  std::vector<Bounded> coefficients_;
  FormId known_forms_ = 0;
};

/// To the accuracy of a double, however its formula cancels.
Bounded bounded_number(const NumberPool& numbers, NumberId id);

}  // namespace certmdp
