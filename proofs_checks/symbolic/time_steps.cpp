#include "proofs_checks/symbolic/time_steps.hpp"

#include <fmt/core.h>

namespace certmdp {
namespace {

std::string path_sizes(ProofSize largest) {
  return fmt::format("for paths of up to {} stays", largest.states * largest.actions);
}
std::string chain_sizes(ProofSize largest) { return fmt::format("for chains of up to {} states", largest.states); }

/// A path that stays at each of several levels for a while, and at the last one for ever.
std::vector<Argument> fubini_identities(SymbolicModel& model) {
  const Symbolic r = model.r();
  const Symbolic t = model.symbol("t", Sign::any, "t ≥ 0");
  const std::size_t stays = model.states * model.actions;
  std::vector<Argument> identities;
  Goal whole;
  Symbolic start;
  Symbolic gathered;
  for (const std::size_t stay : indices(stays)) {
    const Symbolic level = model.symbol(fmt::format("f{}", stay), Sign::any, "f of any sign");
    const Symbolic length = model.symbol(fmt::format("T{}", stay), Sign::positive, "stays of any positive length");
    const Symbolic inner = gathered + level * (t - start);
    const auto integral = [&](const Symbolic& integrand, const Symbolic& primitive) {
      identities.push_back({{derivative(primitive, t), integrand}, {}});
      return (stay + 1 < stays ? primitive.subs(t == start + length) : Symbolic(0)) - primitive.subs(t == start);
    };
    whole.left += integral(r * exp(-r * t) * inner, -exp(-r * t) * (inner + level / r));
    whole.right += integral(exp(-r * t) * level, -exp(-r * t) * level / r);
    gathered += level * length;
    start += length;
  }
  identities.push_back({whole, {}});
  return identities;
}

FormulaTable table_by(std::size_t size, const std::function<Symbolic(std::size_t row, std::size_t column)>& entry) {
  FormulaTable table(size);
  for (const std::size_t row : indices(size)) {
    for (const std::size_t column : indices(size)) {
      table[row].push_back(entry(row, column));
    }
  }
  return table;
}

FormulaTable table_product(const FormulaTable& left, const FormulaTable& right) {
  return table_by(left.size(), [&](std::size_t s, std::size_t t) {
    return sum_over(left.size(), [&](std::size_t u) { return left[s][u] * right[u][t]; });
  });
}

/// A chain with every rate positive, and its law after a step.
struct SymbolicChain {
  FormulaTable generator;
  FormulaTable kernel;
};

/// The kernel's terms beyond the series are Δ³ times a symbol, of which nothing may be left in a limit.
SymbolicChain chain_named(const char* name, SymbolicModel& model, const Symbolic& step, const KernelSeries& series) {
  const auto rate = [&](std::size_t s, std::size_t t) {
    return s == t ? Symbolic(0)
                  : model.symbol(fmt::format("chain {} {} {}", name, s, t), Sign::positive,
                                 "every rate of both chains positive");
  };
  const FormulaTable generator = table_by(model.states, [&](std::size_t s, std::size_t t) {
    return s != t ? rate(s, t) : -sum_over(model.states, [&](std::size_t u) { return rate(s, u); });
  });
  const FormulaTable leading = series(generator, step);
  return {generator, table_by(model.states, [&](std::size_t s, std::size_t t) {
            const Symbolic rest = model.symbol(fmt::format("rest {} {} {}", name, s, t), Sign::any, "any higher terms");
            return (leading[s][t] + GiNaC::pow(step, 3) * rest).expand();
          })};
}

/// p(0) = I and p′ = pQ, in the terms up to Δ² of p. They leave no choice of those terms.
void add_forward_equation(const SymbolicChain& chain, const Symbolic& step, std::vector<Argument>& identities) {
  const std::size_t states = chain.kernel.size();
  const auto terms = [&](int order) {
    return table_by(states, [&](std::size_t s, std::size_t t) { return chain.kernel[s][t].coeff(step, order); });
  };
  const auto require_equal = [&](const FormulaTable& left, int factor, const FormulaTable& right) {
    for (const std::size_t s : indices(states)) {
      for (const std::size_t t : indices(states)) {
        identities.push_back({{factor * left[s][t], right[s][t]}, {}});
      }
    }
  };
  require_equal(terms(0), 1, table_by(states, [](std::size_t s, std::size_t t) { return Symbolic(s == t ? 1 : 0); }));
  for (const int order : {1, 2}) {
    require_equal(terms(order), order, table_product(terms(order - 1), chain.generator));
  }
}

/// The ratio of two expanded polynomials in Δ without their common power of Δ, so that it has a value at Δ = 0.
Symbolic reduced_ratio(const Symbolic& top, const Symbolic& bottom, const Symbolic& step) {
  const int order = bottom.ldegree(step);
  if (top.ldegree(step) != order) {
    throw Rejected("a ratio of two probabilities tends to 0 or to ∞");
  }
  const Symbolic common = GiNaC::pow(step, order);
  return (top / common).expand() / (bottom / common).expand();
}

Symbolic common_event_rate(SymbolicModel& model, std::size_t state, std::size_t /*action*/) {
  return model.symbol(fmt::format("κ{}", state), Sign::positive, "event rates κ(s) > 0, λ = κp");
}

}  // namespace

std::vector<Argument> arrival_identities(SymbolicModel& model, const EventRate& event_rate) {
  const Symbolic step = model.symbol("Δ", Sign::any, "Δ ≥ 0");
  std::vector<Argument> identities;
  for (const std::size_t s : indices(model.states)) {
    const auto events = [&](std::size_t a) { return event_rate(model, s, a); };
    const auto lands = [&](std::size_t a, std::size_t t) {
      return t == s ? 1 - sum_over(model.states, [&](std::size_t u) { return model.rate(s, a, u) / events(a); })
                    : model.rate(s, a, t) / events(a);
    };
    const Symbolic exit_rate = sum_over(model.states, [&](std::size_t t) { return model.mixed_rate(s, t); });
    const Symbolic clock = events(0);
    const Symbolic no_tick = exp(-clock * step);
    for (const std::size_t t : indices(model.states)) {
      // The chance that the next event comes within Δ and leads to t, when the action is held until then.
      const Symbolic held =
          model.policy_mean(s, [&](std::size_t, std::size_t a) { return (1 - exp(-events(a) * step)) * lands(a, t); });
      identities.push_back({{derivative(held, step), no_tick * (t == s ? clock - exit_rate : model.mixed_rate(s, t))},
                            t == s ? no_tick * clock * model.policy_total(s) : Certificate()});
    }
  }
  return identities;
}

FormulaTable exponential_series(const FormulaTable& generator, const Symbolic& step) {
  const FormulaTable square = table_product(generator, generator);
  return table_by(generator.size(), [&](std::size_t s, std::size_t t) {
    return (s == t ? 1 : 0) + step * generator[s][t] + step * step * square[s][t] / 2;
  });
}

std::vector<Argument> time_expansion_identities(SymbolicModel& model, const KernelSeries& series) {
  const Symbolic step = model.symbol("Δ", Sign::any, "Δ ≥ 0");
  const SymbolicChain baseline = chain_named("λ", model, step, series);
  const SymbolicChain perturbed = chain_named("λ̃", model, step, series);
  std::vector<Argument> identities;
  for (const std::size_t s : indices(model.states)) {
    Symbolic ratios;
    Symbolic divergence;
    Symbolic limit = 1;
    Symbolic entropy_rate;
    for (const std::size_t t : indices(model.states)) {
      const Symbolic ratio = reduced_ratio(baseline.kernel[s][t], perturbed.kernel[s][t], step);
      ratios += ratio;
      divergence += baseline.kernel[s][t] * log(ratio);
      if (t != s) {
        limit += baseline.generator[s][t] / perturbed.generator[s][t];
        entropy_rate += baseline.generator[s][t] * h(perturbed.generator[s][t] / baseline.generator[s][t]);
      }
    }
    identities.push_back({{log(ratios.subs(step == 0)), log(limit)}, {}});
    identities.push_back({{divergence.subs(step == 0), 0}, {}});
    identities.push_back({{derivative(divergence, step).subs(step == 0), entropy_rate}, {}});
  }
  // Both chains have the same series, in other symbols.
  add_forward_equation(baseline, step, identities);
  return identities;
}

std::vector<Step> time_steps() {
  return {
      {{"step-fubini", "proof of Theorem 3.6",
        "Along a path that is constant between jumps, the two integrals below are equal. Each primitive is checked "
        "by differentiation.",
        R"(\int_0^\infty r \exp(-r t) \int_0^t f(S_u) \, du \, dt = \int_0^\infty \exp(-r u) f(S_u) \, du)"},
       path_sizes,
       "The fundamental theorem of calculus, and that t·exp(−rt) tends to 0.",
       needs::kNothing,
       fubini_identities},
      {{"step-arrival-generator", "Appendix B.1",
        "If events come at a rate κ(s) and an action is drawn at each and held until the next, the time Δ of that "
        "event and the state after it have the density below. It is that of the chain Q^π, run on a clock of rate "
        "κ(s).",
        R"(\sum_a \pi \, \kappa \exp(-\kappa \Delta) \, p(t | s, a) = \exp(-\kappa \Delta) (\kappa I + Q^{\pi})_{st})"},
       sizes_text,
       "The law of each stay and of the state after it fixes the law of the process.",
       needs::kNothing,
       [](SymbolicModel& model) { return arrival_identities(model, common_event_rate); }},
      {{"step-time-expansion", "Example 3.7",
        "With every rate positive, the cost of a step of length Δ tends to log(1 + Σ λ/λ̃), while the divergence of "
        "the step is ℓΔ to first order.",
        R"(\log \sum \frac{p}{\tilde{p}} = \log(1 + \sum \frac{\lambda}{\tilde{\lambda}}) + O(\Delta), \quad \mathrm{KL}(p \| \tilde{p}) = \ell \Delta + O(\Delta^2))"},
       chain_sizes,
       "The law p after a step is smooth and solves p′ = pQ from p = I, and Taylor's theorem.",
       needs::kNothing,
       [](SymbolicModel& model) { return time_expansion_identities(model, exponential_series); }},
  };
}

}  // namespace certmdp
