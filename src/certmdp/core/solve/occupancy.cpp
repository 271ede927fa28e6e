#include "certmdp/core/solve/occupancy.hpp"

#include <algorithm>
#include <cmath>

#include "certmdp/core/numeric/total_probability.hpp"
#include "certmdp/core/solve/balance.hpp"
#include "certmdp/core/solve/chain_shape.hpp"
#include "certmdp/core/solve/elimination.hpp"
#include "certmdp/core/solve/in_doubles.hpp"
#include "certmdp/propose/float_factors.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

using Attempt = std::optional<Balance::Enclosure>;

bool is_good(const Attempt& attempt) { return attempt && !attempt->is_stalled; }

/// The ways to solve one system. Which of them is taken decides only the time and the width.
class OccupancySolver {
 public:
  OccupancySolver(const Chain& chain, const Ball& discount_rate, const Balls& source, Precision precision)
      : chain_(chain), discount_rate_(discount_rate), source_(source), precision_(precision) {}

  Attempt solve(OccupancyMethod method) {
    if (method == OccupancyMethod::automatic) {
      return by_quickest();
    }
    if (method == OccupancyMethod::relaxation) {
      return by_relaxation(HUGE_VAL);
    }
    const std::optional<EliminationPlan> plan = feasible_plan(chain_.pattern());
    if (!plan) {
      return std::nullopt;
    }
    return method == OccupancyMethod::factors ? by_factors(*plan) : by_elimination(*plan);
  }

 private:
  /// Iterates until that has cost as much as eliminating would.
  Attempt by_quickest() {
    constexpr double kSweepsWorthAnOrdering = 400;
    if (const std::optional<EliminationPlan> plan = plan_for_balls()) {
      return by_elimination(*plan);
    }
    Attempt best = by_relaxation(kSweepsWorthAnOrdering);
    if (is_good(best)) {
      return best;
    }
    const auto improves = [&](Attempt attempt) {
      best = attempt ? std::move(attempt) : std::move(best);
      return is_good(best);
    };
    const std::optional<EliminationPlan> plan = feasible_plan(chain_.pattern());
    // A sweep takes two products for each jump, and the refinement takes as many sweeps again.
    const double sweeps = plan ? plan->products / (4 * static_cast<double>(chain_.targets.size())) : HUGE_VAL;
    if ((best || !improves(by_relaxation(sweeps))) && plan && !improves(by_factors(*plan))) {
      improves(by_elimination(*plan));
    }
    return best;
  }

  /// A proposal in doubles is worth about 40 bits, and takes a pass over the jumps in balls to check.
  [[nodiscard]] std::optional<EliminationPlan> plan_for_balls() const {
    constexpr long kBitsPerPass = 40;
    constexpr long kManyPasses = 10;
    const long passes = 1 + precision_.bits / kBitsPerPass;
    if (solves_exactly(chain_, precision_)) {
      const std::optional<EliminationPlan> cheap = cheap_plan(chain_.pattern());
      return cheap ? cheap : feasible_plan(chain_.pattern());
    }
    return passes > kManyPasses ? cheap_plan(chain_.pattern())
                                : natural_plan(chain_.pattern(), static_cast<double>(passes));
  }

  [[nodiscard]] Attempt certified(Balls first, const Proposer& propose) const {
    return Balance(chain_, discount_rate_, source_).certify(std::move(first), propose, precision_.bits);
  }

  [[nodiscard]] Attempt by_elimination(const EliminationPlan& plan) const {
    constexpr std::size_t kFewStates = 12;  // Few enough that the growth of the radii does no harm.
    if (chain_.state_count() <= kFewStates || solves_exactly(chain_, precision_)) {
      const Elimination factors(chain_, discount_rate_, plan.order, Elimination::Arithmetic::enclosing);
      return Balance::Enclosure{factors.solve_left(source_)};
    }
    const Elimination factors(chain_, discount_rate_.midpoint(), plan.order, Elimination::Arithmetic::midpoints);
    return certified(factors.solve_left(source_),
                     [&](const Balls& b, double /*tolerance*/) { return factors.solve_left(b); });
  }

  [[nodiscard]] std::vector<double> rough_rates() const {
    std::vector<double> rates;
    rates.reserve(chain_.rates.size());
    for (const Ball& rate : chain_.rates) {
      rates.push_back(std::max(rate.approximate(), 0.0));  // The midpoint of a wide ball may be negative.
    }
    return rates;
  }

  [[nodiscard]] Attempt by_factors(const EliminationPlan& plan) const {
    FloatFactors<long double> factors(chain_.pattern(), plan.order);
    factors.factor(chain_.pattern(), rough_rates(), discount_rate_.approximate());
    const auto propose = [&](const Balls& b, double /*tolerance*/) {
      return as_points(solved_left(factors, in_doubles(b)), precision_.bits);
    };
    return certified(propose(source_, 0), propose);
  }

  Attempt by_relaxation(double most_sweeps) {
    if (!relaxation_) {
      relaxation_.emplace(chain_.pattern(), rough_rates(), discount_rate_.approximate(), in_doubles(source_),
                          sum(source_).approximate());
    }
    const auto points = [&](const std::optional<ScaledDoubles>& x) {
      return x ? std::optional(as_points(*x, precision_.bits)) : std::nullopt;
    };
    std::optional<Balls> first = points(relaxation_->first_solution(most_sweeps));
    if (!first) {
      return std::nullopt;
    }
    return certified(std::move(*first), [&](const Balls& b, double tolerance) {
      return points(relaxation_->solve(in_doubles(b), tolerance));
    });
  }

  const Chain& chain_;
  const Ball& discount_rate_;
  const Balls& source_;
  Precision precision_;
  std::optional<Relaxation> relaxation_;
};

Balls solve_reachable(const Chain& chain, const Balls& initial, const Ball& discount_rate, Precision precision,
                      OccupancyMethod method) {
  if (chain.state_count() == 1) {
    return {Ball(1, precision)};
  }
  Balls source;
  source.reserve(initial.size());
  for (const Ball& start : initial) {
    source.push_back(discount_rate * start);
  }
  if (!std::ranges::all_of(chain.rates, &Ball::is_finite) || !std::ranges::all_of(source, &Ball::is_finite)) {
    return Balls(initial.size(), Ball::unknown());
  }
  Attempt found = OccupancySolver(chain, discount_rate, source, precision).solve(method);
  Balls occupancy = found ? std::move(found->solution) : Balls(initial.size(), hull(0, 1));
  TotalProbability total;
  for (Ball& entry : occupancy) {
    entry = entry.at(precision);
    total.add(entry);
    invariant(!entry.is_negative(), "an occupancy is not negative");
  }
  invariant(total.may_be_one(), "an occupancy sums to 1");
  return occupancy;
}

}  // namespace

Balls solve_occupancy(const Chain& chain, const Balls& initial, const Ball& discount_rate, Precision precision,
                      OccupancyMethod method) {
  check_chain(chain);
  const std::vector<bool> visited = reachable(chain, initial);
  if (std::find(visited.begin(), visited.end(), false) == visited.end()) {
    return solve_reachable(chain, initial, discount_rate, precision, method);
  }
  return extended(
      solve_reachable(restricted(chain, visited), restricted(initial, visited), discount_rate, precision, method),
      visited);
}

}  // namespace certmdp
