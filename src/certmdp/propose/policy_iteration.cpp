#include "certmdp/propose/policy_iteration.hpp"

#include <algorithm>
#include <limits>

#include "certmdp/propose/points.hpp"
#include "certmdp/propose/policy_solver.hpp"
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

  Candidate(const Bellman& equation, const RowOperator& rows, Balls proposal) : values(std::move(proposal)) {
    gains.reserve(equation.layout().pair_count());
    residual.reserve(values.size());
    for (const std::size_t state : indices(values.size())) {
      Weighted row = rows.gains(equation, values, state);
      residual.push_back(rows.residual(equation, row, values, state));
      largest_residual = max(largest_residual, abs(residual.back()).upper());
      rounding = max(rounding, residual.back().radius());
      std::ranges::move(row.values, std::back_inserter(gains));
    }
  }

  /// The soft-greedy policy, as points.
  [[nodiscard]] Balls policy(const Bellman& equation) const {
    const Layout& layout = equation.layout();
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

class PolicyIteration {
 public:
  PolicyIteration(const Bellman& equation, const RowOperator& rows, long bits)
      : equation_(equation),
        rows_(rows),
        bits_(bits),
        floats_(in_doubles(equation.problem, equation.model, equation.numbers)),
        all_jumps_(
            mix(equation.layout(), equation.model, equation.numbers, Balls(equation.layout().pair_count(), Ball(1)))),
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

  Balls run() {
    constexpr int kRoundsWithoutGain = 3;
    constexpr std::size_t kRoundsInDoubles = 5;
    const std::size_t most_rounds = 200 + all_jumps_.state_count() + static_cast<std::size_t>(bits_);
    Candidate current(equation_, rows_, first_proposal());
    int stalled = 0;
    for (std::size_t round = 1; round < most_rounds && !is_converged(current); ++round) {
      show_progress("optimal policy: refining, round", round);
      Candidate next(equation_, rows_, newton_step(current));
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
    return std::move(current.values);
  }

 private:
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
    Balls next = plan_ ? correction_in_balls(candidate, *plan_) : correction_in_doubles(candidate);
    for (const std::size_t state : indices(next.size())) {
      next[state] = (next[state] + candidate.values[state]).midpoint();
    }
    return next;
  }

  [[nodiscard]] Balls correction_in_balls(const Candidate& candidate, const EliminationPlan& plan) const {
    const Chain chain =
        rows_.chain(equation_, candidate.values, rows_.policy.empty() ? candidate.policy(equation_) : rows_.policy);
    return PointElimination(chain.pattern(), plan.order, chain.rates, equation_.discount_rate)
        .solve_right(candidate.residual);
  }

  [[nodiscard]] std::vector<double> policy_in_doubles(const Candidate& candidate) const {
    const Layout& layout = equation_.layout();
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
    return policy;
  }

  [[nodiscard]] Balls correction_in_doubles(const Candidate& candidate) {
    if (rows_.attained_rates) {
      floats_.rates = approximations(rows_.attained_rates(equation_, candidate.values));
      solver_.emplace(floats_, equation_.discount_rate.approximate());
    }
    const std::vector<double> policy =
        rows_.policy.empty() ? policy_in_doubles(candidate) : approximations(rows_.policy);
    const long scale = candidate.largest_residual.magnitude();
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
  const RowOperator& rows_;
  long bits_;
  FloatModel floats_;
  Chain all_jumps_;
  Ball clock_;
  std::optional<PolicySolver> solver_;
  /// Set once the steps are taken in balls.
  std::optional<EliminationPlan> plan_;
};

}  // namespace

Balls guess_values(const Bellman& equation, const RowOperator& rows, long bits) {
  return PolicyIteration(equation, rows, bits).run();
}

Balls guess_best_actions(const Bellman& equation, const RowOperator& rows, const Balls& values) {
  Balls shares(equation.layout().pair_count());
  for (const std::size_t state : indices(values.size())) {
    shares[equation.layout().first_pair[state] + best_action(rows.gains(equation, values, state).values)] = 1;
  }
  return shares;
}

}  // namespace certmdp
