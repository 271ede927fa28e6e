#include "certmdp/core/solve/occupancy.hpp"

#include <algorithm>

#include "certmdp/core/equations/chain_shape.hpp"
#include "certmdp/core/equations/elimination.hpp"
#include "certmdp/core/numeric/total_probability.hpp"
#include "certmdp/core/solve/certificate.hpp"
#include "certmdp/propose/elimination_order.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

Balls solve_balance(const Chain& chain, const Ball& discount_rate, const Balls& source, Precision precision,
                    OccupancyMethod method) {
  constexpr std::size_t kFewStates = 12;  // Few enough that the growth of the radii does no harm.
  if (method == OccupancyMethod::automatic && (chain.state_count() <= kFewStates || solves_exactly(chain, precision))) {
    const std::optional<EliminationPlan> cheap = cheap_plan(chain.pattern());
    if (const std::optional<EliminationPlan> plan = cheap ? cheap : feasible_plan(chain.pattern())) {
      return Elimination(chain.pattern(), plan->order, chain.rates, discount_rate).solve_left(source);
    }
  }
  const Balance equation(chain, discount_rate, source);
  std::optional<Balls> last_passed;
  offer_occupancies(equation, precision.bits, method, [&](Balls x, Balls y) {
    std::optional<Balls> solution = enclose_solution(equation, std::move(x), std::move(y));
    if (!solution) {
      return false;
    }
    last_passed = std::move(solution);
    return true;
  });
  return last_passed ? std::move(*last_passed) : Balls(source.size(), hull(0, 1));
}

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
  Balls occupancy = solve_balance(chain, discount_rate, source, precision, method);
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
