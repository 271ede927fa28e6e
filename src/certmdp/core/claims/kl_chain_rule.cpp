#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/theory/values.hpp"

namespace certmdp {

Claim kl_chain_rule_claim() {
  return {{"kl-chain-rule", "proof of Proposition B.1",
           "With a uniform reference, the divergence of the joint law dπ splits into that of d and that of π.",
           R"(\mathrm{KL}(d \pi \| \mathrm{uniform}) = \mathrm{KL}(d \| \mathrm{uniform}) + \mathrm{KL})"},
          needs::kOccupancy | needs::kUniformReference,
          [](const Evaluation& evaluation, Conditions& conditions) {
            const Layout& layout = evaluation.layout();
            Balls joint;
            for (const std::size_t state : indices(layout.state_count())) {
              for (const Ball& share : layout.row(evaluation.baseline().policy(), state)) {
                joint.push_back(evaluation.dynamics().occupancy()[state] * share);
              }
            }
            const Balls uniform(joint.size(), evaluation.enclose(Rational(1) / joint.size()));
            conditions.equal("KL(dπ‖uniform) = KL(d‖uniform) + KL", relative_entropy(joint, uniform),
                             occupancy_kl(evaluation) + evaluation.baseline().mean_kl());
          }};
}

}  // namespace certmdp
