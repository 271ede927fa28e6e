#include "certmdp/core/theory/shifted_value.hpp"

#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {

bool ShiftedValue::improve(const Evaluation& evaluation, const Ball& fresh, long digits) {
  const Case& problem = evaluation.problem();
  const Ball added = evaluation.enclose(problem.reward_shift / problem.discount_rate.value());
  const bool is_accurate = keep_accurate(shifted, fresh, digits);
  return keep_accurate(unshifted, added.is_zero() ? fresh : fresh - added, digits) && is_accurate;
}

bool ShiftedValue::is_below(const ShiftedValue& other) const {
  // A huge shift hides a difference in the one unit, and a tiny value hides it in the other.
  return greater(other.shifted, shifted) == Verdict::holds || greater(other.unshifted, unshifted) == Verdict::holds;
}

void enclose_shifted(const Evaluations& evaluations, const std::vector<ShiftedTarget>& targets, long digits,
                     std::optional<long> cap_bits) {
  climb(ladder_for(evaluations.problem(), shared_bits(digits), cap_bits), [&](Precision precision) {
    const Evaluation& evaluation = evaluations.at(precision);
    bool is_accurate = true;
    for (const auto& [target, compute] : targets) {
      try {
        is_accurate = target->improve(evaluation, compute(evaluation), digits) && is_accurate;
      } catch (const Undecided&) {
        is_accurate = false;
      }
    }
    return is_accurate;
  });
}

}  // namespace certmdp
