#include "certmdp/core/ranges/fixed_policy.hpp"

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

std::shared_ptr<const Evaluation> accurate_evaluation(const Case& baseline) {
  constexpr long kDigits = 16;
  const auto is_accurate = [](const Ball& ball) { return has_digits(ball, kDigits); };
  std::shared_ptr<const Evaluation> found;
  climb(ladder_for(baseline, bits_for_digits(kDigits)), [&](Precision precision) {
    auto evaluation = std::make_shared<const Evaluation>(baseline, precision);
    const Baseline& own = evaluation->baseline();
    if (std::ranges::all_of(own.policy(), is_accurate) && std::ranges::all_of(own.initial(), is_accurate) &&
        std::ranges::all_of(own.dynamics().occupancy(), is_accurate)) {
      found = std::move(evaluation);
    }
    return found != nullptr;
  });
  if (!found) {
    throw Undecided("the baseline's policy or occupancy is unknown at the precision cap");
  }
  return found;
}

}  // namespace

FixedPolicy::FixedPolicy(const Case& baseline, const FormBox& box, const RangedModel& model)
    : baseline(baseline),
      box(box),
      model(model),
      evaluation(accurate_evaluation(baseline)),
      chain(value_chain(box, model, evaluation->baseline())),
      discount_rate(bounded_rational(baseline.discount_rate.value())) {
  std::ranges::transform(evaluation->baseline().initial(), std::back_inserter(initial), to_bounded);
  std::ranges::transform(evaluation->dynamics().occupancy(), std::back_inserter(occupancy), to_bounded);
}

}  // namespace certmdp
