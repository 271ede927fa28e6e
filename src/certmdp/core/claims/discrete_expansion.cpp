#include "certmdp/core/claims/fine_grid.hpp"
#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/theory/discrete_time.hpp"

namespace certmdp {
namespace {

void state_discrete_expansion(const Evaluation& evaluation, Conditions& conditions) {
  const std::size_t states = evaluation.layout().state_count();
  const Chain& chain = evaluation.dynamics().chain();
  const Chain& perturbed = evaluation.perturbed_dynamics().chain();
  const std::size_t all_jumps = states * (states - 1);
  if (!assume_few_states(evaluation, conditions) ||
      !conditions.assume(states > 1 && chain.rates.size() == all_jumps && perturbed.rates.size() == all_jumps,
                         "some rate between two states is zero")) {
    return;
  }
  const Ball constant = expansion_constant(evaluation);
  for (const int fineness : {16, 1 << 24}) {
    const Integer steps = steps_above(constant * fineness);
    const DiscreteTime discrete(evaluation, steps);
    for (const std::size_t state : indices(states)) {
      Ball ratios;
      for (const std::size_t edge : chain.edges(state)) {
        ratios += chain.rates[edge] / perturbed.rates[edge];
      }
      conditions.at_least("the step cost is within K/N of log(1 + Σ λ/λ̃)",
                          constant / evaluation.enclose(Rational(steps)),
                          abs(discrete.step_cost(state) - log1p(ratios)));
    }
  }
}

}  // namespace

Claim discrete_expansion_claim() {
  return {
      {"discrete-expansion", "Example 3.7",
       "With every rate positive, the cost of one step of length 1/N tends to log(1 + Σ λ/λ̃), with an error of "
       "at most K/N. Here K = Λ + Λ²/(2 min λ), and Λ is the largest exit rate of the two chains.",
       R"(|\log \sum_t \frac{p(t | s)}{\tilde{p}(t | s)} - \log(1 + \sum_{t \ne s} \frac{\lambda}{\tilde{\lambda}})| \le \frac{K}{N})"},
      needs::kPolicy,
      state_discrete_expansion,
      nullptr,
      true};
}

}  // namespace certmdp
