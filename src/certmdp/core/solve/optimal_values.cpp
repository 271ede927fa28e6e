#include "certmdp/core/solve/optimal_values.hpp"

#include <algorithm>

#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/solve/elimination.hpp"
#include "certmdp/core/solve/in_doubles.hpp"
#include "certmdp/propose/policy_solver.hpp"
#include "certmdp/support/invariant.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

std::size_t best_action(std::span<const Ball> gains) {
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
  /// By pair.
  Balls gains;
  Balls residual;
  /// Upper bounds of the residuals' absolute values, and of the part of them that is rounding.
  Ball largest_residual;
  Ball rounding;

  Candidate(const Bellman& equation, Balls proposal) : values(std::move(proposal)) {
    invariant(values.size() == equation.problem.layout->state_count(), "a proposal has an entry for each state");
    gains.reserve(equation.problem.layout->pair_count());
    residual.reserve(values.size());
    for (const std::size_t state : indices(values.size())) {
      Weighted row = equation.gains(values, state);
      residual.push_back(soft_maximum(row, equation.tau) - equation.discount_rate * values[state]);
      largest_residual = max(largest_residual, abs(residual.back()).upper());
      rounding = max(rounding, residual.back().radius());
      std::ranges::move(row.values, std::back_inserter(gains));
    }
  }

  /// The soft-greedy policy, as points.
  [[nodiscard]] Balls policy(const Bellman& equation) const {
    const Layout& layout = *equation.problem.layout;
    Balls shares(gains.size());
    for (const std::size_t state : indices(values.size())) {
      const std::size_t first = layout.first_pair[state];
      if (equation.tau.is_zero()) {
        shares[first + best_action(layout.row(gains, state))] = 1;
        continue;
      }
      Weighted row;
      for (const std::size_t pair : layout.pairs(state)) {
        row.add(equation.numbers[equation.problem.reference[pair]], gains[pair].midpoint());
      }
      std::ranges::transform(tilted(row, equation.tau), &shares[first], &Ball::midpoint);
    }
    return shares;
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
        clock_(all_jumps_.clock(bits)) {
    // A step in balls doubles the digits, and one in doubles adds a dozen.
    constexpr std::size_t kWorthDoubles = 8;
    constexpr long kWorthBalls = 400;
    if (all_jumps_.state_count() > kWorthDoubles) {
      solver_.emplace(floats_, equation.discount_rate.approximate());
    }
    if (!solver_ || bits > kWorthBalls) {
      plan_ = cheap_plan(all_jumps_.pattern());
    }
  }

  [[nodiscard]] const Chain& all_jumps() const { return all_jumps_; }

  Candidate run() {
    constexpr int kRoundsWithoutGain = 3;
    constexpr std::size_t kRoundsInDoubles = 5;
    const std::size_t most_rounds = 200 + all_jumps_.state_count() + static_cast<std::size_t>(bits_);
    Candidate current(equation_, first_proposal());
    int stalled = 0;
    for (std::size_t round = 1; round < most_rounds && !is_converged(current); ++round) {
      show_progress("optimal policy: refining, round", round);
      Candidate next(equation_, newton_step(current));
      const long gain = current.largest_residual.magnitude() - next.largest_residual.magnitude();
      stalled = gain > 0 ? 0 : stalled + 1;
      const bool has_failed = stalled >= kRoundsWithoutGain || !next.largest_residual.is_finite();
      if (!plan_ && (has_failed || round == kRoundsInDoubles + static_cast<std::size_t>(bits_) / 20)) {
        plan_ = has_failed ? feasible_plan(all_jumps_.pattern()) : cheap_plan(all_jumps_.pattern());
        if (has_failed && !plan_) {
          break;
        }
        if (has_failed) {
          continue;
        }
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

  [[nodiscard]] Balls first_proposal() {
    Balls values(all_jumps_.state_count(), Ball(0, Precision{bits_}));
    if (solver_) {
      const Eigen::VectorXd rough = solver_->optimal_values(equation_.tau.approximate());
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

  [[nodiscard]] Balls newton_step(const Candidate& candidate) {
    Balls next = plan_ ? Elimination(chain_under(candidate.policy(equation_)), equation_.discount_rate, plan_->order,
                                     Elimination::Arithmetic::midpoints)
                             .solve_right(candidate.residual)
                       : correction_in_doubles(candidate);
    invariant(next.size() == candidate.values.size(), "a proposal has an entry for each state");
    for (const std::size_t state : indices(next.size())) {
      next[state] = (next[state] + candidate.values[state]).midpoint();
    }
    return next;
  }

  [[nodiscard]] Balls correction_in_doubles(const Candidate& candidate) {
    const long scale = candidate.largest_residual.magnitude();
    const Layout& layout = *equation_.problem.layout;
    const double tau = equation_.tau.approximate();
    std::vector<double> policy(layout.pair_count());
    for (const std::size_t state : indices(layout.state_count())) {
      // The differences between good actions may be far below the rounding of the gains themselves.
      const Ball& best = candidate.gains[layout.first_pair[state] + best_action(layout.row(candidate.gains, state))];
      for (const std::size_t pair : layout.pairs(state)) {
        policy[pair] = (candidate.gains[pair] - best).approximate();
      }
      floats_.soften(state, policy, tau);
    }
    Eigen::VectorXd residual(candidate.residual.size());
    for (const std::size_t state : indices(candidate.residual.size())) {
      residual[static_cast<Eigen::Index>(state)] = candidate.residual[state].approximate(-scale);
    }
    Balls correction;
    correction.reserve(candidate.residual.size());
    for (const double entry : solver_.value().solve(policy, residual, 1e-12)) {
      correction.push_back(Ball::from_double(entry, bits_, scale));
    }
    return correction;
  }

  const Bellman& equation_;
  long bits_;
  FloatModel floats_;
  Chain all_jumps_;
  Ball clock_;
  std::optional<PolicySolver> solver_;
  /// Set once the steps are taken in balls.
  std::optional<EliminationPlan> plan_;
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
  const auto plan = solves_exactly(chain, precision) ? cheap_plan(chain.pattern()) : std::nullopt;
  if (!plan) {
    return std::nullopt;
  }
  Balls values =
      Elimination(chain, equation.discount_rate, plan->order, Elimination::Arithmetic::enclosing).solve_right(rewards);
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
