#include <fmt/core.h>

#include "proofs_checks/steps.hpp"

namespace certmdp {
namespace {

std::string path_sizes(ProofSize largest) {
  return fmt::format("for paths of up to {} stays", largest.states * largest.actions);
}
std::string chain_sizes(ProofSize largest) { return fmt::format("for chains of up to {} states", largest.states); }

/// A path that stays at each of several levels for a while, and at the last one for ever.
std::vector<Argument> fubini_identities(SymbolicModel& model) {
  const Formula r = model.r();
  const Formula t = model.symbol("t", Sign::any, "t ≥ 0");
  const std::size_t stays = model.states * model.actions;
  std::vector<Argument> identities;
  Goal whole;
  Formula start;
  Formula gathered;
  for (const std::size_t stay : indices(stays)) {
    const Formula level = model.symbol(fmt::format("f{}", stay), Sign::any, "f of any sign");
    const Formula length = model.symbol(fmt::format("T{}", stay), Sign::positive, "stays of any positive length");
    const Formula inner = gathered + level * (t - start);
    const auto integral = [&](const Formula& integrand, const Formula& primitive) {
      identities.push_back({{derivative(primitive, t), integrand}, {}});
      return (stay + 1 < stays ? primitive.subs(t == start + length) : Formula(0)) - primitive.subs(t == start);
    };
    whole.left += integral(r * exp(-r * t) * inner, -exp(-r * t) * (inner + level / r));
    whole.right += integral(exp(-r * t) * level, -exp(-r * t) * level / r);
    gathered += level * length;
    start += length;
  }
  identities.push_back({whole, {}});
  return identities;
}

std::vector<Argument> arrival_identities(SymbolicModel& model) {
  using Index = std::size_t;
  const Formula step = model.symbol("Δ", Sign::any, "Δ ≥ 0");
  std::vector<Argument> identities;
  for (const Index s : indices(model.states)) {
    const Formula events = model.symbol(fmt::format("κ{}", s), Sign::positive, "event rates κ(s) > 0, λ = κp");
    const auto lands = [&](Index a, Index t) {
      return t == s ? 1 - sum_over(model.states, [&](Index u) { return model.rate(s, a, u) / events; })
                    : model.rate(s, a, t) / events;
    };
    const Formula exit_rate = sum_over(model.states, [&](Index t) { return model.mixed_rate(s, t); });
    for (const Index t : indices(model.states)) {
      const Formula no_event = exp(-events * step);
      const Formula after_event = model.policy_mean(s, [&](Index, Index a) { return lands(a, t); });
      const Formula arrives = (t == s ? no_event : 0) + (1 - no_event) * after_event;
      identities.push_back({{derivative(arrives, step).subs(step == 0), t == s ? -exit_rate : model.mixed_rate(s, t)},
                            t == s ? events * model.policy_total(s) : Certificate()});
    }
  }
  return identities;
}

std::vector<Argument> time_expansion_identities(SymbolicModel& model) {
  using Index = std::size_t;
  const Formula step = model.symbol("Δ", Sign::any, "Δ ≥ 0");
  const auto rate = [&](const char* chain, Index s, Index t) {
    return model.symbol(fmt::format("{} {} {}", chain, s, t), Sign::positive, "every rate of both chains positive");
  };
  const auto generator = [&](const char* chain, Index s, Index t) {
    return s != t ? rate(chain, s, t)
                  : -sum_over(model.states, [&](Index u) { return u == s ? Formula(0) : rate(chain, s, u); });
  };
  // p(t|s) = exp(QΔ), over Δ if t is not s. Its higher terms are Δ² times a symbol, of which nothing may be left.
  const auto leading = [&](const char* chain, Index s, Index t) {
    const Formula square =
        sum_over(model.states, [&](Index u) { return generator(chain, s, u) * generator(chain, u, t); });
    const Formula rest = model.symbol(fmt::format("rest {} {} {}", chain, s, t), Sign::any, "any higher terms");
    return (s == t ? 1 + step * generator(chain, s, s) : rate(chain, s, t) + step * square / 2) + step * step * rest;
  };
  std::vector<Argument> identities;
  for (const Index s : indices(model.states)) {
    Formula ratios;
    Formula divergence;
    Formula limit;
    Formula entropy_rate;
    for (const Index t : indices(model.states)) {
      const Formula ratio = leading("λ", s, t) / leading("λ̃", s, t);
      ratios += ratio;
      divergence += (s == t ? 1 : step) * leading("λ", s, t) * log(ratio);
      limit += s == t ? 1 : rate("λ", s, t) / rate("λ̃", s, t);
      entropy_rate += s == t ? 0 : rate("λ", s, t) * h(rate("λ̃", s, t) / rate("λ", s, t));
    }
    identities.push_back({{log(ratios.subs(step == 0)), log(limit)}, {}});
    identities.push_back({{divergence.subs(step == 0), 0}, {}});
    identities.push_back({{derivative(divergence, step).subs(step == 0), entropy_rate}, {}});
  }
  return identities;
}

}  // namespace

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
        "If events come at a rate κ(s) and an action is drawn at each, the law after a time Δ has the derivative Q^π "
        "at Δ = 0, on the diagonal and off it.",
        R"(\kappa (P^{\pi} - I) = Q^{\pi})"},
       sizes_text,
       "Two events within Δ have a probability of order Δ².",
       needs::kNothing,
       arrival_identities},
      {{"step-time-expansion", "Example 3.7",
        "With every rate positive, the cost of a step of length Δ tends to log(1 + Σ λ/λ̃), while the divergence of "
        "the step is ℓΔ to first order.",
        R"(\log \sum \frac{p}{\tilde{p}} = \log(1 + \sum \frac{\lambda}{\tilde{\lambda}}) + O(\Delta), \quad \mathrm{KL}(p \| \tilde{p}) = \ell \Delta + O(\Delta^2))"},
       chain_sizes,
       "The series of exp(QΔ), and Taylor's theorem.",
       needs::kNothing,
       time_expansion_identities},
  };
}

}  // namespace certmdp
