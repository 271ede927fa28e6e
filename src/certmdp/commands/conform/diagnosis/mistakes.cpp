#include "certmdp/commands/conform/diagnosis/mistakes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "certmdp/commands/conform/cases/base_models.hpp"
#include "certmdp/core/theory/quantities.hpp"

namespace certmdp {
namespace {

using Mistakes = std::vector<Mistake>;
using Rates = std::vector<double>;

Mistake misreading(const char* id, const char* description, std::function<void(Draft&)> edit) {
  return {id, description, std::move(edit), {}, {}};
}

Mistake misread_choice(const char* id, const char* description, void (*edit)(Draft::Choice&)) {
  return misreading(id, description, [=](Draft& draft) { edit_choices(draft, edit); });
}

Mistake wrong_kl(const char* id, const char* description, double (*term)(double policy, double reference)) {
  const auto replace = [=](const Request&, const DoubleCase& problem, ErrorEstimates& all) {
    for (const std::size_t state : indices(problem.layout.state_count())) {
      double& total = all.at("policy_kl")[state].value = 0;
      for (const std::size_t pair : problem.layout.pairs(state)) {
        total += term(problem.policy[pair], problem.reference[pair]);
      }
    }
  };
  return {id, description, {}, replace, {}};
}

Mistake wrong_entropy_rate(const char* id, const char* description,
                           double (*change)(double, const Rates&, const Rates&)) {
  const auto replace = [=](const Request&, const DoubleCase& problem, ErrorEstimates& all) {
    for (const auto& [name, rates] : {std::pair("entropy_rate", &DoubleCase::Side::rates),
                                      std::pair("policy_entropy_rate", &DoubleCase::Side::mixed_rates)}) {
      for (const std::size_t row : indices(all.at(name).size())) {
        double& value = all.at(name)[row].value;
        value = change(value, (problem.baseline.*rates)[row], (problem.perturbed.*rates)[row]);
      }
    }
  };
  return {id, description, {}, replace, {}};
}

/// λ·h(λ̃/λ)
double rate_term(double rate, double perturbed) {
  return perturbed - rate + weighted(rate, std::log(rate / perturbed));
}

/// Replaces both occupancies by r(rI − Q)⁻¹ρ, whose entry s is ρ·(the occupancy from s).
void solve_untransposed(const Request& request, const DoubleCase& problem, ErrorEstimates& all) {
  for (const std::size_t state : indices(problem.initial.size())) {
    Draft from_state = request.draft;
    start_in(from_state, state);
    const Evaluation evaluation(to_case(from_state), Precision{});
    for (const char* name : {"occupancy", "perturbed_occupancy"}) {
      const Entries row = quantity_named(name).entries(evaluation);
      double& total = all.at(name)[state].value = 0;
      for (const std::size_t target : indices(row.size())) {
        total += row[target]->approximate() * problem.initial[target];
      }
    }
  }
}

void divide_occupancies(const Request&, const DoubleCase& problem, ErrorEstimates& all) {
  for (const char* name : {"occupancy", "perturbed_occupancy"}) {
    for (ErrorEstimate& entry : all.at(name)) {
      entry = entry / problem.r;
    }
  }
}

void swap_ends_of_jumps(Draft& draft) {
  const Draft original = draft;
  edit_rates(draft, [&](std::size_t state, std::size_t action, std::size_t target, Rational& rate, Rational& other) {
    const auto& back = original.choices[target][action];
    rate = back ? back->rates[state] : 0;
    other = back ? back->perturbed_rates[state] : 0;
  });
}

/// Adds τ·bonus(μ, the number of available actions) to each reward, which is what another reference does to a value.
Mistake wrong_regularizer(const char* id, const char* description, double (*bonus)(double, double)) {
  return misreading(id, description, [=](Draft& draft) {
    draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
      const auto available =
          std::ranges::count_if(draft.choices[state], [](const auto& each) { return each.has_value(); });
      choice.reward +=
          draft.tau * Rational(bonus(choice.reference.convert_to<double>(), static_cast<double>(available)));
    });
  });
}

Mistakes formula_mistakes() {
  return {
      {"transposed-generator",
       "the generator is transposed: d solves d(rI − Q) = rρ, so pass the transpose of rI − Q to a solver",
       {},
       solve_untransposed,
       {}},
      wrong_kl("reversed-kl", "KL is reversed: it is Σ π log(π/μ), not Σ μ log(μ/π)",
               [](double policy, double reference) { return reference * std::log(reference / policy); }),
      wrong_kl("entropy-for-kl", "the entropy −Σ π log π stands for KL, which is Σ π log(π/μ)",
               [](double policy, double) { return -weighted(policy, std::log(policy)); }),
      wrong_kl("entropy-for-kl", "the negative entropy Σ π log π stands for KL, which is Σ π log(π/μ)",
               [](double policy, double) { return weighted(policy, std::log(policy)); }),
      wrong_kl("kl-in-bits", "KL is in bits: use natural logarithms",
               [](double policy, double reference) { return weighted(policy, std::log2(policy / reference)); }),
      wrong_entropy_rate("diagonal-in-entropy-rate", "the generator's diagonal is counted in ℓ: sum over t ≠ s only",
                         [](double right, const Rates& rates, const Rates& perturbed) {
                           return right - rate_term(total_of(rates), total_of(perturbed));
                         }),
      wrong_entropy_rate("diagonal-in-entropy-rate", "the exit rate is counted in ℓ as a diagonal: sum over t ≠ s only",
                         [](double right, const Rates& rates, const Rates& perturbed) {
                           return right + rate_term(total_of(rates), total_of(perturbed));
                         }),
      wrong_entropy_rate("entropy-rate-without-linear-terms", "ℓ lacks its linear terms: each is λ log(λ/λ̃) − λ + λ̃",
                         [](double right, const Rates& rates, const Rates& perturbed) {
                           return right + total_of(rates) - total_of(perturbed);
                         }),
      wrong_entropy_rate("reversed-entropy-rate", "ℓ is reversed: each term is λ·h(λ̃/λ), not λ̃·h(λ/λ̃)",
                         [](double, const Rates& rates, const Rates& perturbed) {
                           double total = 0;
                           for (const std::size_t target : indices(rates.size())) {
                             total += rate_term(perturbed[target], rates[target]);
                           }
                           return total;
                         }),
      wrong_entropy_rate("new-jumps-dropped", "terms of ℓ with λ = 0 are dropped: each is λ̃",
                         [](double right, const Rates& rates, const Rates& perturbed) {
                           for (const std::size_t target : indices(rates.size())) {
                             right -= rates[target] == 0 ? perturbed[target] : 0;
                           }
                           return right;
                         }),
      {"unnormalized-occupancy",
       "a factor r is missing, as with an unnormalized occupancy: d = rρ(rI − Q)⁻¹ sums to 1",
       {},
       divide_occupancies,
       {}}};
}

Mistakes input_mistakes() {
  using Choice = Draft::Choice;
  return {
      misreading("epsilon-not-over-r", "ε stands where ε/r belongs", [](Draft& d) { d.epsilon *= d.discount_rate; }),
      misreading("epsilon-over-r", "ε/r stands where ε belongs", [](Draft& d) { d.epsilon /= d.discount_rate; }),
      misreading("epsilon-sign", "ε has the wrong sign", [](Draft& d) { d.epsilon = -d.epsilon; }),
      misreading("epsilon-ignored", "ε is left out", [](Draft& d) { d.epsilon = 0; }),
      misreading("tau-not-over-r", "τ stands where τ/r belongs", [](Draft& d) { d.tau *= d.discount_rate; }),
      misreading("tau-over-r", "τ/r stands where τ belongs", [](Draft& d) { d.tau /= d.discount_rate; }),
      misreading("penalty-not-over-r", "τ KL + ε stands where (τ KL + ε)/r belongs",
                 [](Draft& d) { d.tau *= d.discount_rate, d.epsilon *= d.discount_rate; }),
      misreading("penalty-over-r", "(τ KL + ε)/r stands where τ KL + ε belongs",
                 [](Draft& d) { d.tau /= d.discount_rate, d.epsilon /= d.discount_rate; }),
      misreading("tau-zero", "τ is taken as 0: a hard maximum for the soft one, or no KL term",
                 [](Draft& d) { d.tau = 0; }),
      misreading("tau-ignored", "τ is taken as 1", [](Draft& d) { d.tau = 1; }),
      misreading("inverse-temperature", "1/τ stands for τ", [](Draft& d) { d.tau = d.tau == 0 ? d.tau : 1 / d.tau; }),
      misreading("discount-rate-ignored", "r is taken as 1", [](Draft& d) { d.discount_rate = 1; }),
      misreading("discount-lost", "the discount is lost: this is the limit as r falls to 0",
                 [](Draft& d) { d.discount_rate *= power(2, -40); }),
      misreading("transposed-rates", "the rates are transposed: they are [state][action][next state]",
                 swap_ends_of_jumps),
      misreading("initial-ignored", "the initial law is taken as uniform",
                 [](Draft& d) { d.initial.assign(d.state_count(), 1); }),
      misreading("initial-ignored", "the chain always starts in state 0", [](Draft& d) { start_in(d, 0); }),
      misreading("reference-ignored", "the reference μ is taken as uniform", use_uniform_reference),
      wrong_regularizer("entropy-for-kl", "the entropy stands for −KL: the soft maximum lacks the weights μ",
                        [](double reference, double) { return -std::log(reference); }),
      wrong_regularizer("entropy-for-kl", "the entropy stands for −KL to the uniform policy, which is log |A| less",
                        [](double, double actions) { return std::log(actions); }),
      wrong_regularizer("kl-for-entropy", "−KL to the uniform policy stands for the entropy: a mean of exp for its sum",
                        [](double, double actions) { return -std::log(actions); }),
      wrong_regularizer("reference-twice",
                        "the reference μ is counted twice, as in the rewards and in the soft maximum",
                        [](double reference, double) { return std::log(reference); }),
      misread_choice("policy-for-reference", "the policy π stands for the reference μ",
                     [](Choice& c) { c.reference = c.policy == 0 ? power(2, -900) : c.policy; }),
      misread_choice("reference-for-policy", "the reference μ stands for the policy π",
                     [](Choice& c) { c.policy = c.reference; }),
      misread_choice("policy-ignored", "the policy is taken as uniform", [](Choice& c) { c.policy = 1; }),
      misread_choice("baseline-rates", "the baseline's rates stand for the perturbed ones",
                     [](Choice& c) { c.perturbed_rates = c.rates; }),
      misread_choice("perturbed-rates", "the perturbed rates stand for the baseline's",
                     [](Choice& c) { c.rates = c.perturbed_rates; }),
      misread_choice("baseline-rewards", "the baseline's rewards stand for the perturbed ones",
                     [](Choice& c) { c.perturbed_reward = c.reward; }),
      misread_choice("perturbed-rewards", "the perturbed rewards stand for the baseline's",
                     [](Choice& c) { c.reward = c.perturbed_reward; }),
      misread_choice("swapped-rates", "the two models' dynamics are swapped",
                     [](Choice& c) { std::swap(c.rates, c.perturbed_rates); }),
      misread_choice("swapped-rewards", "R and R̃ are swapped: log(R̃/R) or R − R̃ has the wrong sign",
                     [](Choice& c) { std::swap(c.reward, c.perturbed_reward); }),
      misread_choice("myopic", "the dynamics are ignored, as by a myopic softmax of R/τ: add Σ λ·(V(t) − V(s)) to R",
                     [](Choice& c) { scale_rates(c, 0); })};
}

Mistake wrong_factor(const char* id, const char* description, double (*factor)(const DoubleCase&)) {
  return {id,
          description,
          {},
          {},
          [=](const DoubleCase& problem, const ErrorEstimates&, std::vector<ErrorEstimate>& entries) {
            for (ErrorEstimate& entry : entries) {
              entry.value *= factor(problem);
            }
          }};
}

void swap_axes(const DoubleCase& problem, const ErrorEstimates&, std::vector<ErrorEstimate>& entries) {
  const std::size_t size = problem.layout.state_count();
  for (const std::size_t state : indices(entries.size() == size * size ? size : 0)) {
    for (const std::size_t action : indices(state)) {
      std::swap(entries[state * size + action], entries[action * size + state]);
    }
  }
}

Mistakes output_mistakes() {
  using C = const DoubleCase&;
  Mistakes mistakes{
      wrong_factor("factor-r", "it is r times too large: a factor 1/r is missing", [](C c) { return c.r; }),
      wrong_factor("factor-over-r", "it has a factor 1/r too many", [](C c) { return 1 / c.r; }),
      wrong_factor("factor-tau", "the factor τ in front of the logarithm is missing", [](C c) { return 1 / c.tau; }),
      wrong_factor("sign", "it has the wrong sign", [](C) { return -1.0; }),
      wrong_factor("in-bits", "it is in bits: use natural logarithms", [](C) { return std::numbers::log2e; }),
      wrong_factor("factor-over-one-minus-gamma",
                   "a factor 1 − γ is missing, as with an unnormalized discrete-time occupancy",
                   [](C c) { return 1 + fastest_exit(c.baseline.rates) / c.r; }),
      {"swapped-axes", "the table is [action][state], and should be [state][action]", {}, {}, swap_axes}};
  for (const Quantity& other : quantities()) {
    const auto substitute = [name = other.name](C, const ErrorEstimates& all, std::vector<ErrorEstimate>& entries) {
      entries = all.contains(name) && all.at(name).size() == entries.size() ? all.at(name) : entries;
    };
    mistakes.push_back({"other-quantity", fmt::format("these are the values of {}", other.name), {}, {}, substitute});
  }
  return mistakes;
}

}  // namespace

const std::vector<Mistake>& known_mistakes() {
  static const Mistakes all = [] {
    Mistakes mistakes = formula_mistakes();
    for (const Mistakes& more : {input_mistakes(), output_mistakes()}) {
      mistakes.insert(mistakes.end(), more.begin(), more.end());
    }
    return mistakes;
  }();
  return all;
}

}  // namespace certmdp
