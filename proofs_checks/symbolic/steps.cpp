#include "proofs_checks/symbolic/steps.hpp"

#include "proofs_checks/symbolic/agreement.hpp"

namespace certmdp {

void check_step(const Step& step, SymbolicModel& model, Draws& draws) {
  const std::vector<Argument> identities = step.identities(model);
  if (identities.empty()) {
    throw Rejected("there is no identity");
  }
  for (const Argument& identity : identities) {
    check_identity(model.premises(), identity.goal, identity.certificate);
  }
  check_premises(model, to_case(general_case({model.states, model.actions}, {step.text, step.needs, {}}, draws)));
}

}  // namespace certmdp
