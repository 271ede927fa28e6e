#include "certmdp/core/solve/occupancy.hpp"

#include <algorithm>

#include "certmdp/core/numeric/total_probability.hpp"
#include "certmdp/core/solve/balance.hpp"
#include "certmdp/core/solve/chain_shape.hpp"
#include "certmdp/core/solve/elimination.hpp"
#include "certmdp/core/solve/in_doubles.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

std::optional<Balls> by_elimination(const Chain& chain, const Ball& discount_rate, const Balls& source,
                                    EliminationOrder order, Precision precision) {
  constexpr std::size_t kFewStates = 12;  // Few enough that the growth of the radii does no harm.
  if (chain.state_count() <= kFewStates || solves_exactly(chain, precision)) {
    return Elimination(chain, discount_rate, std::move(order), Elimination::Arithmetic::enclosing).solve_left(source);
  }
  const Elimination factors(chain, discount_rate.midpoint(), std::move(order), Elimination::Arithmetic::midpoints);
  const Proposer propose = [&](const Balls& b, double /*tolerance*/) { return factors.solve_left(b); };
  return Balance(chain, discount_rate, source).certify(factors.solve_left(source), propose, precision.bits);
}

std::optional<Balls> by_relaxation(const Chain& chain, const Ball& discount_rate, const Balls& source, long bits) {
  std::vector<double> rates;
  rates.reserve(chain.rates.size());
  for (const Ball& rate : chain.rates) {
    rates.push_back(std::max(rate.approximate(), 0.0));  // The midpoint of a wide ball may be negative.
  }
  const Relaxation relaxation(chain.pattern(), rates, discount_rate.approximate(), in_doubles(source),
                              sum(source).approximate());
  const auto points = [&](const std::optional<ScaledDoubles>& x) {
    return x ? std::optional(as_points(*x, discount_rate.bits())) : std::nullopt;
  };
  std::optional<Balls> first = points(relaxation.first_solution());
  if (!first) {
    return std::nullopt;
  }
  const Proposer propose = [&](const Balls& b, double tolerance) {
    return points(relaxation.solve(in_doubles(b), tolerance));
  };
  return Balance(chain, discount_rate, source).certify(std::move(*first), propose, bits);
}

Balls solve_reachable(const Chain& chain, const Balls& initial, const Ball& discount_rate, Precision precision,
                      OccupancyMethod method) {
  if (chain.state_count() == 1) {
    return {Ball(1, precision)};
  }
  Balls source;
  for (const Ball& start : initial) {
    source.push_back(discount_rate * start);
  }
  if (!std::ranges::all_of(chain.rates, &Ball::is_finite) || !std::ranges::all_of(source, &Ball::is_finite)) {
    return Balls(initial.size(), Ball::unknown());
  }
  std::optional<Balls> solution;
  std::optional<EliminationOrder> order =
      method == OccupancyMethod::relaxation ? std::nullopt : cheap_order(chain.pattern());
  if (!order && method != OccupancyMethod::elimination && !solves_exactly(chain, precision)) {
    solution = by_relaxation(chain, discount_rate, source, precision.bits);
  }
  if (!order && !solution && method != OccupancyMethod::relaxation) {
    order = feasible_order(chain.pattern());
  }
  if (order) {
    solution = by_elimination(chain, discount_rate, source, std::move(*order), precision);
  }
  Balls occupancy = solution ? std::move(*solution) : Balls(initial.size(), hull(0, 1));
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
