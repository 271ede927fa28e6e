#include "certmdp/commands/verify/notation.hpp"

namespace certmdp {

void add_notation(Document& document) {
  document.heading("Notation", 2, "notation");
  document.facts(
      {{"s, t; a", "States; an action."},
       {"λ, R, r, ρ", "The jump rates, the rewards, the discount rate and the initial law."},
       {"a tilde", "The same for the perturbed model."},
       {"π, μ, π*", "The policy, the reference policy, and the regularized optimum."},
       {"τ, ε", "The temperature, and the budget of a robust set."},
       {"Q, p", "The generator under π, and its kernel exp(Q/N) for one of N steps."},
       {"d, E[x]", "The discounted occupancy of the states, and the mean Σ d π x."},
       {"J, V", "The discounted value, and the soft-optimal value of a state. A subscript τ takes off τ KL/r."},
       {"KL", "Alone, the mean of KL(π‖μ) under d."},
       {"smax(w, x)", "The soft maximum τ log Σ w·exp(x/τ), of costs x under weights w. q is w tilted by exp(x/τ)."},
       {"ℓ", "The entropy rate Σ λ log(λ/λ̃) − λ + λ̃ of a state and an action."},
       {"c, f", "The costs ℓ − r log(R̃/R) of the local set, and log(d/d̃) − log(R̃/R) of the global set."},
       {"F, G", "A state's soft maximum of c under μ; and Appendix E's certificate, max F − r log(1/r)."},
       {"Φ, Ψ", "A set's constraint, which is at most ε for the models inside. Ψ is that of the local set."},
       {"C", "A robust set."},
       {"K", "A constant that does not depend on N."},
       {"H", "With the subscript k, Σ (πR)^(1/(1+k))·μ^(k/(1+k)) over a state's actions."},
       {"local_bound", "A name with underscores is a quantity that certmdp eval prints."}});
}

}  // namespace certmdp
