#include <algorithm>
#include <map>

#include "certmdp/core/claims/fine_grid.hpp"
#include "certmdp/core/theory/discrete_time.hpp"
#include "proofs_checks/errata/errata.hpp"

namespace certmdp {
namespace {

/// A state that is k jumps away at the nearest has p(t|s) = weight·Δᵏ/k! + O(Δᵏ⁺¹), with weight = Qᵏ(s,t).
struct Lead {
  int jumps = 0;
  Ball weight;
};

/// By the states that can be reached.
std::map<std::size_t, Lead> leads_from(const Chain& chain, std::size_t start) {
  std::map<std::size_t, Lead> leads{{start, {0, 1}}};
  std::vector<std::size_t> queue{start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Lead& from = leads.at(queue[next]);
    for (const std::size_t edge : chain.edges(queue[next])) {
      const auto [to, is_new] = leads.try_emplace(chain.targets[edge], Lead{from.jumps + 1, 0});
      if (is_new) {
        queue.push_back(to->first);
      }
      if (to->second.jumps == from.jumps + 1) {
        to->second.weight.add_product(from.weight, chain.rates[edge]);
      }
    }
  }
  return leads;
}

/// The limit of one state's step cost: as printed, and in truth. The cost is within constant/N of the true one.
struct Limits {
  Ball printed;
  Ball actual;
  Ball constant;
};

/// Uniformization gives exp(−ΛΔ)·weight·Δᵏ/k! ≤ p ≤ weight·Δᵏ/k! + (ΛΔ)ᵏ⁺¹/(k + 1)!, for both chains.
Limits limits_at(const Evaluation& evaluation, std::size_t state) {
  const Ball fastest = fastest_exit(evaluation);
  const std::map<std::size_t, Lead> perturbed = leads_from(evaluation.perturbed_dynamics().chain(), state);
  Ball near;
  Ball all;
  Ball excess;
  for (const auto& [target, lead] : leads_from(evaluation.dynamics().chain(), state)) {
    const Ball& other = perturbed.at(target).weight;
    all += lead.weight / other;
    near += lead.jumps <= 1 ? lead.weight / other : 0;
    excess = max(excess, pow(fastest, lead.jumps + 1) / ((lead.jumps + 1) * min(lead.weight, other)));
  }
  return {log(near), log(all), fastest + excess};
}

std::optional<std::vector<Limits>> assume_same_jumps(const Evaluation& evaluation, Conditions& conditions) {
  const Chain& chain = evaluation.dynamics().chain();
  const Chain& perturbed = evaluation.perturbed_dynamics().chain();
  if (!assume_few_states(evaluation, conditions) ||
      !conditions.assume(chain.first == perturbed.first && chain.targets == perturbed.targets,
                         "the two chains do not have the same jumps") ||
      !conditions.assume(!chain.targets.empty(), "the chain has no jumps")) {
    return std::nullopt;
  }
  std::vector<Limits> limits;
  for (const std::size_t state : indices(chain.state_count())) {
    limits.push_back(limits_at(evaluation, state));
  }
  return limits;
}

void state_printed_expansion(const Evaluation& evaluation, Conditions& conditions) {
  for (const Limits& limit : assume_same_jumps(evaluation, conditions).value_or(std::vector<Limits>())) {
    conditions.equal("the step cost's limit is log(1 + Σ λ/λ̃)", limit.actual, limit.printed);
  }
}

void state_sparse_expansion(const Evaluation& evaluation, Conditions& conditions) {
  const std::optional<std::vector<Limits>> limits = assume_same_jumps(evaluation, conditions);
  if (!limits) {
    return;
  }
  Balls constants;
  std::ranges::transform(*limits, std::back_inserter(constants), &Limits::constant);
  const Integer steps = steps_above(maximum(constants) * (1 << 20));
  const DiscreteTime discrete(evaluation, steps);
  for (const std::size_t state : indices(limits->size())) {
    conditions.at_least("the step cost is within K/N of its limit",
                        constants[state] / evaluation.enclose(Rational(steps)),
                        abs(discrete.step_cost(state) - (*limits)[state].actual));
  }
}

Draft three_in_a_row() {
  Draft draft(3, 1);
  const std::vector<std::vector<Rational>> rates{{0, 1, 0}, {1, 0, 1}, {0, 1, 0}};
  const std::vector<std::vector<Rational>> perturbed{{0, 2, 0}, {1, 0, 4}, {0, 1, 0}};
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    choice.rates = rates[state];
    choice.perturbed_rates = perturbed[state];
  });
  return draft;
}

}  // namespace

Erratum sparse_expansion_erratum() {
  return {
      {{"discrete-expansion-sparse", "Example 3.7",
        "Read without the hypothesis that every rate is positive, the cost of one step tends to log(1 + Σ λ/λ̃).",
        R"(\log \sum_t \frac{p(t | s)}{\tilde{p}(t | s)} \to \log(1 + \sum_{t \ne s} \frac{\lambda}{\tilde{\lambda}}))"},
       needs::kPolicy,
       state_printed_expansion},
      three_in_a_row,
      "The chain 0 ⇄ 1 ⇄ 2 with all rates 1, against λ̃(0→1) = 2 and λ̃(1→2) = 4. From state 0 the limit is "
      "log(1 + 1/2 + 1/8), not log(1 + 1/2).",
      "The leading term of exp(QΔ). The corrected statement checks it against the enclosed exponential.",
      "The example's conclusion: the discrete-time set does become empty.",
      {{"discrete-expansion-corrected", "Example 3.7",
        "For two chains with the same jumps, each state t that is k jumps away at the nearest adds the ratio of "
        "the k-th powers of the generators. The error is at most K/N, where K is Λ plus the largest "
        "Λᵏ⁺¹/((k + 1)Qᵏ(s,t)) of both chains, and Λ is their largest exit rate.",
        R"(|\log \sum_t \frac{p(t | s)}{\tilde{p}(t | s)} - \log \sum_t \frac{Q^k(s, t)}{\tilde{Q}^k(s, t)}| \le \frac{K}{N})"},
       needs::kPolicy,
       state_sparse_expansion}};
}

}  // namespace certmdp
