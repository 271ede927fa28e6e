#include <map>

#include "certmdp/claims/statements.hpp"

namespace certmdp {

Claim bound_claim(const RobustSet& set) {
  const std::map<std::string_view, std::string> formulas{
      {"reward", R"(\frac{E[\tilde{R}]}{r} \ge \frac{E[R] - \tau \mathrm{KL} - \varepsilon}{r})"},
      {"global", R"(\tilde{J} \ge \frac{1}{r} \exp(E[\log R] - \tau \mathrm{KL} - \varepsilon))"},
      {"local", R"(\tilde{J} \ge \frac{1}{r} \exp(E[\log R] - (\tau \mathrm{KL} + \varepsilon) / r))"},
      {"uniform",
       R"(\tilde{J} \ge \frac{1}{r} \exp(E[\log R] - \tau (\mathrm{KL} + \mathrm{KL}(d \| \mathrm{uniform})) - \varepsilon))"}};
  const std::string name(set.name);
  const bool compares_logs = name != "reward";
  const std::string inequality = (compares_logs ? "perturbed_value ≥ " : "reward_only_value ≥ ") + name + "_bound";
  return {{name + "-bound", std::string(set.source),
           inequality + " for every model in the " + name +
               " set. It is checked in the sharpest case, where ε is the model's own constraint.",
           formulas.at(set.name)},
          set.needs,
          [&set, compares_logs, inequality](const Evaluation& evaluation, Conditions& conditions) {
            const Ball tau = evaluation.tau();
            const Ball epsilon = set.constraint(evaluation).at(tau);
            if (!conditions.assume(!epsilon.is_infinite(), kInNoSet)) {
              return;
            }
            const Ball truth = set.true_value(evaluation);
            const Ball bound = set.bound(evaluation, tau, epsilon);
            conditions.at_least(inequality + (compares_logs ? ", in logarithms" : ""),
                                compares_logs ? log(truth) : truth, compares_logs ? log(bound) : bound,
                                set.slack(evaluation, tau, epsilon).total());
          }};
}

}  // namespace certmdp
