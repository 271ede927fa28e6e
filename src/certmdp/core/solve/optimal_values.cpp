#include "certmdp/core/solve/optimal_values.hpp"

#include <algorithm>

#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/solve/elimination.hpp"
#include "certmdp/core/solve/in_doubles.hpp"
#include "certmdp/support/invariant.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

std::size_t best_action(const Balls& gains) {
  std::size_t best = 0;
  for (const std::size_t action : indices(1, gains.size())) {
    if ((gains[action].midpoint() - gains[best].midpoint()).is_positive()) {
      best = action;
    }
  }
  return best;
}

/// A candidate V, with what one application of the equation says about it.
struct Candidate {
  Balls values;
  Balls policy;
  Balls residual;
  /// Upper bounds of the residuals' absolute values, and of the part of them that is rounding.
  Ball largest_residual;
  Ball rounding;

  Candidate(const Bellman& equation, Balls proposal) : values(std::move(proposal)) {
    invariant(values.size() == equation.problem.layout->state_count(), "a proposal has an entry for each state");
    for (const std::size_t state : indices(values.size())) {
      Weighted gains = equation.gains(values, state);
      residual.push_back(soft_maximum(gains, equation.tau) - equation.discount_rate * values[state]);
      largest_residual = max(largest_residual, abs(residual.back()).upper());
      rounding = max(rounding, residual.back().radius());
      append_policy(std::move(gains), equation.tau);
    }
  }

  void append_policy(Weighted gains, const Ball& tau) {
    if (tau.is_zero()) {
      policy.resize(policy.size() + gains.values.size());
      policy[policy.size() - gains.values.size() + best_action(gains.values)] = 1;
      return;
    }
    for (Ball& gain : gains.values) {
      gain = gain.midpoint();
    }
    for (const Ball& share : tilted(gains, tau)) {
      policy.push_back(share.midpoint());
    }
  }
};

/// Its constants only say how hard to try: the error bound comes from the last candidate's residual.
class PolicyIteration {
 public:
  PolicyIteration(const Bellman& equation, long bits)
      : equation_(equation),
        bits_(bits),
        floats_(in_doubles(equation.problem, equation.numbers)),
        all_jumps_(chain_under(Balls(equation.problem.layout->pair_count(), Ball(1)))),
        order_(cheap_order(all_jumps_.pattern())),
        clock_(all_jumps_.clock(bits)) {}

  [[nodiscard]] const Chain& all_jumps() const { return all_jumps_; }

  Candidate run() {
    constexpr int kRoundsWithoutGain = 3;
    const std::size_t most_rounds = 200 + all_jumps_.state_count() + static_cast<std::size_t>(bits_);
    Candidate current(equation_, first_proposal());
    int stalled = 0;
    for (std::size_t round = 1; round < most_rounds && !is_converged(current); ++round) {
      show_progress("optimal policy: refining, round", round);
      Candidate next(equation_, newton_step(current));
      stalled = next.largest_residual.magnitude() < current.largest_residual.magnitude() ? 0 : stalled + 1;
      if (!order_ && (stalled >= kRoundsWithoutGain || !next.largest_residual.is_finite())) {
        order_ = feasible_order(all_jumps_.pattern());
        if (!order_) {
          break;
        }
        continue;
      }
      current = std::move(next);
    }
    return current;
  }

 private:
  [[nodiscard]] Chain chain_under(const Balls& policy) const {
    return mix(*equation_.problem.layout, *equation_.problem.baseline, equation_.numbers, policy);
  }

  /// Whether the residual is down to what rounding V and the equation's terms would leave.
  [[nodiscard]] bool is_converged(const Candidate& candidate) const {
    long largest = std::numeric_limits<long>::min() / 2;
    for (const Ball& value : candidate.values) {
      largest = std::max(largest, value.magnitude());
    }
    const long from_values = largest + (clock_ + equation_.discount_rate).magnitude() - bits_;
    return !candidate.largest_residual.is_finite() ||
           candidate.largest_residual.magnitude() <= std::max(from_values, candidate.rounding.magnitude()) + 4;
  }

  [[nodiscard]] Balls first_proposal() const {
    constexpr std::size_t kWorthDoubles = 8;
    Balls values(all_jumps_.state_count(), Ball(0, Precision{bits_}));
    if (values.size() > kWorthDoubles) {
      const Eigen::VectorXd rough =
          floats_.optimal_values(equation_.discount_rate.approximate(), equation_.tau.approximate());
      invariant(static_cast<std::size_t>(rough.size()) == values.size(), "a proposal has an entry for each state");
      if (!rough.allFinite()) {
        return values;
      }
      for (const std::size_t state : indices(values.size())) {
        values[state] = Ball::from_double(rough[static_cast<Eigen::Index>(state)], bits_);
      }
    }
    return values;
  }

  [[nodiscard]] Balls newton_step(const Candidate& candidate) const {
    Balls next = order_ ? Elimination(chain_under(candidate.policy), equation_.discount_rate, *order_,
                                      Elimination::Arithmetic::midpoints)
                              .solve_right(candidate.residual)
                        : correction_in_doubles(candidate);
    invariant(next.size() == candidate.values.size(), "a proposal has an entry for each state");
    for (const std::size_t state : indices(next.size())) {
      next[state] = (next[state] + candidate.values[state]).midpoint();
    }
    return next;
  }

  [[nodiscard]] Balls correction_in_doubles(const Candidate& candidate) const {
    const long scale = candidate.largest_residual.magnitude();
    std::vector<double> policy;
    for (const Ball& share : candidate.policy) {
      policy.push_back(share.magnitude() > -200 ? share.approximate() : 0);
    }
    Eigen::VectorXd residual(candidate.residual.size());
    for (const std::size_t state : indices(candidate.residual.size())) {
      residual[static_cast<Eigen::Index>(state)] = candidate.residual[state].approximate(-scale);
    }
    Balls correction;
    const auto system = floats_.discounted_generator(policy, equation_.discount_rate.approximate());
    for (const double entry : propose_values(system, residual, 1e-12)) {
      correction.push_back(Ball::from_double(entry, bits_, scale));
    }
    return correction;
  }

  const Bellman& equation_;
  long bits_;
  FloatModel floats_;
  Chain all_jumps_;
  std::optional<EliminationOrder> order_;
  Ball clock_;
};

/// The states from which every reachable reward is zero. Their value is exactly zero.
std::vector<bool> worthless_states(const Bellman& equation, const Chain& all_jumps) {
  std::vector<std::vector<std::uint32_t>> sources(all_jumps.state_count());
  Balls earns(sources.size());
  for (const std::size_t state : indices(sources.size())) {
    for (const std::size_t edge : all_jumps.edges(state)) {
      sources[all_jumps.targets[edge]].push_back(static_cast<std::uint32_t>(state));
    }
    const auto rewards = equation.problem.layout->row(equation.problem.baseline->rewards, state);
    earns[state] = std::ranges::max(rewards) == NumberPool::kZero ? 0 : 1;
  }
  Chain backward;
  for (const auto& row : sources) {
    backward.targets.insert(backward.targets.end(), row.begin(), row.end());
    backward.first.push_back(backward.targets.size());
  }
  std::vector<bool> worthless = reachable(backward, earns);
  worthless.flip();
  return worthless;
}

/// The value of the policy that is greedy for `guide`, if in exact arithmetic it solves the equation.
/// It does at τ = 0 once the guide is accurate, and at any τ when the actions tie.
std::optional<Balls> exact_solution(const Bellman& equation, const Balls& guide, Precision precision) {
  const Layout& layout = *equation.problem.layout;
  Balls policy(layout.pair_count());
  Balls rewards;
  for (const std::size_t state : indices(layout.state_count())) {
    const std::size_t pair = layout.first_pair[state] + best_action(equation.gains(guide, state).values);
    policy[pair] = 1;
    rewards.push_back(equation.numbers[equation.problem.baseline->rewards[pair]]);
  }
  const Chain chain = mix(layout, *equation.problem.baseline, equation.numbers, policy);
  const auto order = solves_exactly(chain, precision) ? cheap_order(chain.pattern()) : std::nullopt;
  if (!order) {
    return std::nullopt;
  }
  Balls values =
      Elimination(chain, equation.discount_rate, *order, Elimination::Arithmetic::enclosing).solve_right(rewards);
  for (const std::size_t state : indices(values.size())) {
    const Ball best = soft_maximum(equation.gains(values, state), equation.tau);
    if (equal(best, equation.discount_rate * values[state]) != Verdict::holds) {
      return std::nullopt;
    }
  }
  return values;
}

Balls certified_solution(const Bellman& equation, long bits) {
  PolicyIteration iteration(equation, bits);
  Candidate best = iteration.run();
  // Adding c to V lowers each residual by rc, and the equation is monotone. So V ± error lie on either side of V*.
  const Ball error = best.largest_residual / equation.discount_rate;
  const std::vector<bool> worthless = worthless_states(equation, iteration.all_jumps());
  for (const std::size_t state : indices(best.values.size())) {
    best.values[state] = worthless[state] ? Ball(0) : best.values[state].widened(error);
  }
  return std::move(best.values);
}

}  // namespace

Balls solve_optimal_values(const Bellman& equation, Precision precision) {
  if (!precision.exact()) {
    return certified_solution(equation, precision.bits);
  }
  const Precision plain{precision.bits};
  const Balls numbers = equation.problem.numbers->enclose_all(plain);
  Balls values = certified_solution(
      {equation.problem, numbers, equation.discount_rate.at(plain), equation.tau.at(plain)}, precision.bits);
  if (std::optional<Balls> exact = exact_solution(equation, values, precision)) {
    return std::move(*exact);
  }
  for (Ball& value : values) {
    value = value.at(precision);
  }
  return values;
}

}  // namespace certmdp
