#include <algorithm>

#include "certmdp/core/claims/statements.hpp"
#include "proofs_checks/errata/errata.hpp"

namespace certmdp {
namespace {

/// The proof's minimizer, τ log(π/μ).
Ball minimizer(const Evaluation& evaluation, std::size_t pair) {
  return evaluation.tau() * log(evaluation.baseline().policy()[pair] / evaluation.baseline().reference(pair));
}

void state_attained(const Evaluation& evaluation, Conditions& conditions) {
  for (const std::size_t pair : indices(evaluation.layout().pair_count())) {
    conditions.greater("the proof's minimizer is above −∞", minimizer(evaluation, pair), -Ball::infinity());
  }
}

void state_approached(const Evaluation& evaluation, Conditions& conditions) {
  const Baseline& baseline = evaluation.baseline();
  const Ball tau = evaluation.tau();
  // exp(−21) is below 1e-9.
  const auto nearly = [&](std::size_t pair) {
    return baseline.policy()[pair].is_zero() ? -21 * tau : minimizer(evaluation, pair);
  };
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    const Ball gap = tau * baseline.policy_kl()[state] + soft_maximum(under_reference(evaluation, state, nearly), tau) -
                     baseline.policy_mean(state, nearly);
    conditions.greater("a finite x comes within 1e-9·τ of the infimum", tau * evaluation.enclose(power(10, -9)), gap);
    if (std::ranges::any_of(evaluation.layout().row(baseline.policy(), state), &Ball::is_zero)) {
      conditions.greater("where π has a zero, that x stays above the infimum", gap, 0);
    }
  }
}

Draft one_action_of_two() {
  Draft draft(1, 2);
  draft.choices[0][1]->policy = 0;
  return draft;
}

}  // namespace

Erratum attainment_erratum() {
  constexpr unsigned kNeeds = needs::kPolicy | needs::kPositiveTau;
  return {{{"variational-attainment", "the proof of Lemma B.3",
            "The proof attains the infimum at x = τ log(π/μ), which it takes for a real function.",
            R"(x^{*} = \tau \log \frac{\pi}{\mu} > -\infty)"},
           kNeeds,
           state_attained},
          one_action_of_two,
          "One state with π = (1, 0) and μ = (1/2, 1/2). The minimizer is −∞ on the second action.",
          "step-variational-equality: the gap is τ KL(π‖μ tilted by x), so no other finite x attains it either.",
          "The lemma states an infimum, and is right. So is Theorem 3.6, which uses it.",
          {{"variational-infimum", "Lemma B.3",
            "Where π is 0, a very negative x takes the place of −∞. The infimum is then approached, and not attained.",
            R"(\inf_x (\mathrm{smax}(\mu, x) - \sum_a \pi x) = -\tau \mathrm{KL}(\pi \| \mu))"},
           kNeeds,
           state_approached}};
}

}  // namespace certmdp
