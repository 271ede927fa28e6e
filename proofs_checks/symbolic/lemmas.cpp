#include "proofs_checks/symbolic/lemmas.hpp"

namespace certmdp {
namespace {

/// The path term, given the terms of the jumps from one state to another.
Certificate path_with(SymbolicModel& model, const std::function<Certificate(std::size_t from, std::size_t to)>& jumps) {
  return sum_over(model.states, [&](std::size_t s) {
    const Symbolic g = model.gain(s);
    return h_term(model.r() * model.initial(s), 1 / g) + (1 - log(g)) * model.balance(s) +
           (-1 / g) * model.perturbed_balance(s) +
           sum_over(model.states, [&](std::size_t t) { return t == s ? Certificate() : jumps(s, t); });
  });
}

}  // namespace

Certificate tilt_certificate(const std::vector<Symbolic>& p, const Certificate& total, const SoftMaximum& soft) {
  return sum_over(p.size(), [&](std::size_t i) { return h_term(soft.tau * p[i], soft.tilted(i) / p[i]); }) +
         -soft.tau * soft.equation + (soft.tau - soft.level) * total;
}

Certificate jensen_certificate(SymbolicModel& model, const Defined& value) {
  const Symbolic mean_reward = model.r() * value.symbol;
  const std::vector<Symbolic> weights = model.joint_policy();
  const std::vector<Symbolic> flows =
      model.table([&](std::size_t s, std::size_t a) { return model.gain(s) * model.perturbed_reward(s, a); });
  return sum_over(weights.size(), [&](std::size_t i) { return h_term(weights[i], flows[i] / mean_reward); }) +
         (1 / value.symbol) * value.equation + (1 - log(mean_reward)) * model.joint_policy_total();
}

Certificate path_certificate(SymbolicModel& model) {
  return path_with(model, [&](std::size_t s, std::size_t t) {
    return sum_over(model.actions, [&](std::size_t a) {
      return h_term(model.occupancy(s) * model.policy(s, a) * model.rate(s, a, t),
                    model.gain(s) * model.rate_ratio(s, a, t) / model.gain(t));
    });
  });
}

Certificate mixed_path_certificate(SymbolicModel& model) {
  return path_with(model, [&](std::size_t s, std::size_t t) {
    const Defined ratio = model.mixed_ratio(s, t);
    return h_term(model.occupancy(s) * model.mixed_rate(s, t), model.gain(s) * ratio.symbol / model.gain(t)) +
           model.perturbed_occupancy(s) * (1 / model.gain(t) - 1 / model.gain(s)) * ratio.equation;
  });
}

Certificate cooling_certificate(const SoftMaximum& colder, const SoftMaximum& warmer, const Certificate& total) {
  const Symbolic gap = warmer.tau - colder.tau;
  const Certificate terms = sum_over(warmer.x.values.size(), [&](std::size_t i) {
    const Symbolic q = warmer.tilted(i);
    return h_term(gap * q, warmer.x.weights[i] / q) + h_term(colder.tau * q, colder.tilted(i) / q);
  });
  return terms + -gap * total + -colder.tau * colder.equation +
         (warmer.tau - colder.level + warmer.level) * warmer.equation;
}

}  // namespace certmdp
