#include "certmdp/commands/conform/grading/expectation.hpp"

#include "certmdp/commands/conform/grading/primitive_errors.hpp"
#include "certmdp/commands/conform/grading/textbook.hpp"

namespace certmdp {

Expectation::Expectation(Case problem_to_answer, Accuracy wanted)
    : problem(std::move(problem_to_answer)), accuracy(std::move(wanted)) {
  constexpr long kCapBits = 4096;  // Far beyond the smallest tolerance, which is a double.
  enclosures = enclose_quantities(problem, select_quantities(problem, {}),
                                  {accuracy.arithmetic.reference_digits(), false, kCapBits});
  estimates = with_derived(primitive_estimates(problem, enclosures, accuracy), DoubleCase(problem), accuracy);
}

double Expectation::tolerance(const EnclosedQuantity& quantity, std::size_t index) const {
  const Ball& entry = quantity.entries[index].value();
  if (entry.is_infinite()) {
    return 0;
  }
  if (!entry.is_finite() || overflows(entry)) {
    return kUnbounded;
  }
  return accuracy.tolerance(entry.approximate(), estimates.at(quantity.quantity->name)[index].error);
}

bool Expectation::overflows(const Ball& entry) const {
  return std::abs(entry.approximate()) > accuracy.arithmetic.largest;
}

}  // namespace certmdp
