#include "certmdp/core/claims/statements.hpp"

namespace certmdp {

Claim state_max_dominates_claim() {
  return {{"state-max-dominates", "Appendix E",
           "local_constraint is at most state_max_constraint, so what G certifies is in the local set.",
           R"(\sum_s d(s) F(s) \le \max_s F(s))"},
          needs::kLogValue | needs::kTau,
          [](const Evaluation& evaluation, Conditions& conditions) {
            const Ball tau = evaluation.tau();
            const Ball largest = state_max_constraint(evaluation, tau);
            if (conditions.assume_in_some_set(largest)) {
              conditions.at_least("state_max_constraint ≥ local_constraint", largest, local_set(evaluation).at(tau),
                                  evaluation.dynamics().average([&](std::size_t state) {
                                    return largest - state_constraint(evaluation, state, tau);
                                  }));
            }
          }};
}

}  // namespace certmdp
