#include "certmdp/core/ranges/form_box.hpp"

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/pool_values.hpp"

namespace certmdp {

Bounded bounded_number(const NumberPool& numbers, NumberId id) {
  constexpr long kDigits = 18;
  constexpr long kBelowEveryDouble = -1075;
  return to_bounded(enclose_until(
      numbers, id, [](const Ball& ball) { return has_digits(ball, kDigits) || ball.magnitude() < kBelowEveryDouble; }));
}

FormBox::FormBox(const Forms& forms, Piece box) : forms_(forms), box_(std::move(box)) { add_new_forms(); }

void FormBox::add_new_forms() {
  coefficients_.resize(forms_.numbers().size());
  coefficients_[NumberPool::kOne] = {1, 0};
  for (; known_forms_ < forms_.form_count(); ++known_forms_) {
    for (const auto& [atom, number] : forms_.terms(known_forms_)) {
      if (coefficients_[number].is_zero()) {
        coefficients_[number] = bounded_number(forms_.numbers(), number);
      }
    }
  }
}

}  // namespace certmdp
