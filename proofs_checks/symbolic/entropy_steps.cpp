#include <fmt/core.h>

#include "proofs_checks/symbolic/steps.hpp"

namespace certmdp {
namespace {

using Identities = std::vector<Argument>;

std::string no_sizes(ProofSize /*largest*/) { return "for all positive arguments"; }
std::string table_sizes(ProofSize largest) {
  return fmt::format("for one entry for each state and action, {}", sizes_text(largest));
}

WeightedFormulas general_table(SymbolicModel& model) {
  WeightedFormulas x;
  const std::size_t count = model.states * model.actions;
  const auto equal_share = [count](const Evaluation& e) { return 1 / e.enclose(count); };
  for (const std::size_t index : indices(count)) {
    x.weights.push_back(model.symbol(fmt::format("w{}", index), Sign::positive, "w > 0", equal_share));
    x.values.push_back(model.symbol(fmt::format("x{}", index), Sign::any, "x of any sign"));
  }
  return x;
}

Symbolic weighted_sum(const WeightedFormulas& x, const std::function<Symbolic(const Symbolic& value)>& of) {
  return sum_over(x.values.size(), [&](std::size_t i) { return x.weights[i] * of(x.values[i]); });
}

Symbolic weighted_mean(const WeightedFormulas& x) {
  return weighted_sum(x, [](const Symbolic& value) { return value; });
}

Identities lagrangian_identities(SymbolicModel& model) {
  using Index = std::size_t;
  const Symbolic tau = model.tau();
  const Symbolic r = model.r();
  const Symbolic epsilon = model.symbol("ε", Sign::any, "ε of any sign");
  const Symbolic multiplier = model.symbol("ν", Sign::positive, "ν > 0");
  const auto chosen = [&](Index s, Index a) { return model.perturbed_reward(s, a); };
  const Symbolic objective = model.expectation(chosen) / r;
  const Symbolic load = weighted_sum(
      {model.joint_reference(), model.table([&](Index s, Index a) { return model.reward(s, a) - chosen(s, a); })},
      [&](const Symbolic& loss) { return exp(loss / tau); });
  const Symbolic lagrangian = objective + multiplier * (load - exp(epsilon / tau));
  const auto rewards_less = [&](const Symbolic& shift) {
    GiNaC::exmap point;
    for (const Index s : indices(model.states)) {
      for (const Index a : indices(model.actions)) {
        point[chosen(s, a)] = model.reward(s, a) - tau * log(model.policy(s, a) / model.reference(s, a)) - shift;
      }
    }
    return point;
  };
  const Symbolic shift = tau * log(tau / (r * multiplier));
  const GiNaC::exmap stationary = rewards_less(shift);
  const Certificate total = model.joint_policy_total();
  Identities identities{
      {{load.subs(stationary), tau / (r * multiplier)}, tau / (r * multiplier) * total},
      {{shift.subs(multiplier == tau / r * exp(-epsilon / tau)), epsilon}, {}},
      {{load.subs(rewards_less(epsilon)), exp(epsilon / tau)}, exp(epsilon / tau) * total},
      {{objective.subs(rewards_less(epsilon)), model.regularized_value() - epsilon / r}, -epsilon / r * total}};
  for (const Symbolic& variable : model.table(chosen)) {
    identities.push_back({{derivative(lagrangian, variable).subs(stationary), 0}, {}});
  }
  return identities;
}

Identities hessian_identities(SymbolicModel& model) {
  const Symbolic x = model.symbol("x", Sign::positive, "x > 0");
  const Symbolic y = model.symbol("y", Sign::positive, "y > 0");
  const Symbolic u = model.symbol("u", Sign::any, "u, v of any sign");
  const Symbolic v = model.symbol("v", Sign::any, "u, v of any sign");
  const Symbolic f = x * log(x / y) - x + y;
  const Symbolic xx = derivative(derivative(f, x), x);
  const Symbolic xy = derivative(derivative(f, x), y);
  const Symbolic yy = derivative(derivative(f, y), y);
  return {{{xx, 1 / x}, {}},
          {{xy, -1 / y}, {}},
          {{yy, x / (y * y)}, {}},
          {{xx * u * u + 2 * xy * u * v + yy * v * v, GiNaC::pow(u * y - v * x, 2) / (x * y * y)}, {}},
          {{f, x * h(y / x)}, {}}};
}

Identities temperature_identities(SymbolicModel& model) {
  const WeightedFormulas x = general_table(model);
  const Symbolic tau = model.tau();
  const Symbolic total = weighted_sum(x, [&](const Symbolic& value) { return exp(value / tau); });
  const Symbolic kl = sum_over(x.values.size(), [&](std::size_t i) {
    const Symbolic q = x.weights[i] * exp(x.values[i] / tau) / total;
    return q * log(q / x.weights[i]);
  });
  return {{{derivative(tau * log(total), tau), -kl}, {}}};
}

Identities series_identities(SymbolicModel& model) {
  WeightedFormulas x = general_table(model);
  x.weights.back() += 1 - GiNaC::add(x.weights);
  const Symbolic u = model.symbol("u", Sign::any, "u = 1/τ");
  const Symbolic cumulants = log(weighted_sum(x, [&](const Symbolic& value) { return exp(u * value); }));
  const Symbolic mean = weighted_mean(x);
  const Symbolic variance = weighted_sum(x, [](const Symbolic& value) { return value * value; }) - mean * mean;
  return {{{cumulants.subs(u == 0), 0}, {}},
          {{derivative(cumulants, u).subs(u == 0), mean}, {}},
          {{derivative(derivative(cumulants, u), u).subs(u == 0), variance}, {}}};
}

Identities strict_jensen_identities(SymbolicModel& model) {
  const WeightedFormulas x = general_table(model);
  const Symbolic tau = model.tau();
  const Defined mean = model.define(weighted_mean(x));
  const Certificate total = model.assume("w", "Σ w = 1", [&] { return GiNaC::add(x.weights) - 1; });
  const auto share = [&](const Symbolic& value) { return exp((value - mean.symbol) / tau); };
  return {{{weighted_sum(x, share) - 1, weighted_sum(x, [&](const Symbolic& value) { return h(share(value)); })},
           (1 - mean.symbol / tau) * total + (-1 / tau) * mean.equation}};
}

Identities chain_rule_identities(SymbolicModel& model) {
  const std::vector<Symbolic> joint = model.joint_policy();
  const Symbolic whole = sum_over(joint.size(), [&](std::size_t i) { return joint[i] * log(joint[i] * joint.size()); });
  return {{{whole, model.occupancy_kl() + model.mean_kl()}, sum_over(model.states, [&](std::size_t s) {
             return model.occupancy(s) * log(model.occupancy(s) * model.states) * model.policy_total(s);
           })}};
}

Identities variational_identities(SymbolicModel& model) {
  const Symbolic tau = model.tau();
  const Symbolic constant = model.symbol("c", Sign::any, "c of any sign");
  const auto best = [&](std::size_t s, std::size_t a) {
    return tau * log(model.policy(s, a) / model.reference(s, a)) + constant;
  };
  Identities identities;
  for (const std::size_t s : indices(model.states)) {
    const Symbolic total = weighted_sum({model.reference_row(s), model.row(s, best)},
                                        [&](const Symbolic& value) { return exp((value - constant) / tau); });
    identities.push_back({{total, 1}, model.policy_total(s)});
    identities.push_back(
        {{model.policy_mean(s, best), tau * model.policy_kl(s) + constant}, constant * model.policy_total(s)});
  }
  return identities;
}

}  // namespace

std::vector<Step> entropy_steps() {
  return {
      {{"step-lagrangian", "proof of Theorem 3.1",
        "The Lagrangian is stationary at R − τ log(π/μ) − τ log(τ/(rν)). The multiplier below makes the constraint "
        "active, and the objective is then regularized_value − ε/r.",
        R"(\nu^{*} = \frac{\tau}{r} \exp(-\varepsilon / \tau), \quad R^{*} = R - \tau \log \frac{\pi}{\mu} - \varepsilon)"},
       sizes_text,
       "Strong duality. The certificate of reward-bound does not need it.",
       needs::kNothing,
       lagrangian_identities},
      {{"step-hessian", "proof of Lemma B.2",
        "The Hessian of x log(x/y) − x + y has the entries 1/x, −1/y and x/y², and its quadratic form is a square "
        "over a positive number.",
        R"(\frac{u^2}{x} - \frac{2 u v}{y} + \frac{x v^2}{y^2} = \frac{(u y - v x)^2}{x y^2})"},
       no_sizes,
       "A function with a positive semidefinite Hessian is convex.",
       needs::kNothing,
       hessian_identities},
      {{"step-temperature-derivative", "proofs of Propositions 3.4 and 3.8",
        "The derivative of a soft maximum in τ is minus the divergence of the tilted weights from the base weights.",
        R"(\frac{d}{d\tau} \tau \log \sum w \exp(x / \tau) = -\mathrm{KL}(q_\tau \| w))"},
       table_sizes,
       "",
       needs::kNothing,
       temperature_identities},
      {{"step-series", "proof of Proposition 3.4",
        "For weights that sum to 1, the series of the soft maximum in 1/τ starts with the mean and half the variance.",
        R"(\mathrm{smax}(w, x) = \sum w x + \frac{\mathrm{Var}(x)}{2 \tau} + O(1 / \tau^2))"},
       table_sizes,
       "Taylor's theorem.",
       needs::kNothing,
       series_identities},
      {{"step-strict-jensen", "the boundary case of Propositions 3.4 and 3.8",
        "With m the mean of x, the identity below holds at every τ. So the soft maximum is above the mean at every τ "
        "unless x is constant.",
        R"(\sum w \exp((x - m) / \tau) - 1 = \sum w \, h(\exp((x - m) / \tau)))"},
       table_sizes,
       "h(u) = u − 1 − log u is positive for every u > 0 but 1.",
       needs::kNothing,
       strict_jensen_identities},
      {{"step-kl-chain-rule", "proof of Proposition B.1",
        "With a uniform reference, the divergence of dπ from the uniform law splits into those of d and of π.",
        R"(\mathrm{KL}(d \pi \| \mathrm{uniform}) = \mathrm{KL}(d \| \mathrm{uniform}) + \mathrm{KL})"},
       sizes_text,
       "",
       needs::kUniformReference,
       chain_rule_identities},
      {{"step-variational-equality", "proof of Lemma B.3",
        "At x = τ log(π/μ) + c the soft maximum is c, and the variational inequality is an equality.",
        R"(\sum \mu \exp((x - c) / \tau) = 1, \quad \sum \pi x = \tau \mathrm{KL}(\pi \| \mu) + c)"},
       sizes_text,
       "",
       needs::kNothing,
       variational_identities},
  };
}

}  // namespace certmdp
