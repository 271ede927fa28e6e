#include "certmdp/core/solve/occupancy.hpp"

#include <algorithm>
#include <functional>

#include "certmdp/core/solve/elimination.hpp"
#include "certmdp/core/solve/in_doubles.hpp"

namespace certmdp {
namespace {

/// Proposes an x with x(rI − Q) ≈ b, to a relative tolerance. Nothing that it returns is trusted.
using Proposer = std::function<std::optional<Balls>(const Balls& b, double tolerance)>;

/// The equation x(rI − Q) = source, on a chain whose states can all be reached from the source.
class Balance {
 public:
  Balance(const Chain& chain, const Ball& discount_rate, const Balls& source) : chain_(chain), source_(source) {
    for (const std::size_t state : indices(chain.state_count())) {
      outflow_.push_back(discount_rate + chain.exit_rate(state));
    }
  }

  /// Improves the proposal x until its residual is as small as `bits` allow, and then encloses the solution.
  [[nodiscard]] std::optional<Balls> certify(Balls x, const Proposer& propose, long bits) const {
    constexpr long kRoundingBits = 12;
    Balls residual = excess(x, source_);
    for (long error = relative_magnitude(residual, x); error > kRoundingBits - bits;) {
      const auto correction = propose(residual, std::max(1e-13, std::exp2(static_cast<double>(4 - bits - error))));
      if (!correction) {
        break;
      }
      for (const std::size_t state : indices(x.size())) {
        x[state] = (x[state] + (*correction)[state]).midpoint();
      }
      residual = excess(x, source_);
      const long before = std::exchange(error, relative_magnitude(residual, x));
      if (error >= before - 1) {
        break;
      }
    }
    return enclosed(std::move(x), residual, propose);
  }

 private:
  /// b − x(rI − Q)
  [[nodiscard]] Balls excess(const Balls& x, Balls b) const {
    for (const std::size_t state : indices(x.size())) {
      b[state].add_product(-x[state], outflow_[state]);
      for (const std::size_t edge : chain_.edges(state)) {
        b[chain_.targets[edge]].add_product(x[state], chain_.rates[edge]);
      }
    }
    return b;
  }

  /// log2 of the largest residual, relative to its state's flow.
  [[nodiscard]] long relative_magnitude(const Balls& residual, const Balls& x) const {
    long largest = std::numeric_limits<long>::min() / 2;
    for (const std::size_t state : indices(x.size())) {
      largest = std::max(largest, residual[state].magnitude() - x[state].magnitude() - outflow_[state].magnitude());
    }
    return largest;
  }

  /// (rI − Q)⁻¹ ≥ 0, so any y with y(rI − Q) ≥ |residual| has |solution − x| ≤ y. Here y is a multiple of a
  /// rough solution for the flows of x, which keeps it in proportion to x in every entry.
  [[nodiscard]] std::optional<Balls> enclosed(Balls x, const Balls& residual, const Proposer& propose) const {
    Balls flows(x.size());
    for (const std::size_t state : indices(x.size())) {
      flows[state] = (x[state] * outflow_[state]).midpoint();
    }
    const std::optional<Balls> shape = propose(flows, 1e-4);
    if (!shape) {
      return std::nullopt;
    }
    const Balls negated_image = excess(*shape, Balls(x.size()));
    Ball multiple;
    for (const std::size_t state : indices(x.size())) {
      if (!negated_image[state].is_negative() || !residual[state].is_finite()) {
        return std::nullopt;
      }
      multiple = max(multiple, abs(residual[state] / negated_image[state]).upper());
    }
    for (const std::size_t state : indices(x.size())) {
      x[state] = x[state].widened(multiple * (*shape)[state]);
    }
    return x;
  }

  const Chain& chain_;
  const Balls& source_;
  Balls outflow_;
};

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
  for (Ball& entry : occupancy) {
    entry = entry.at(precision);
  }
  return occupancy;
}

}  // namespace

Balls solve_occupancy(const Chain& chain, const Balls& initial, const Ball& discount_rate, Precision precision,
                      OccupancyMethod method) {
  const std::vector<bool> visited = reachable(chain, initial);
  if (std::find(visited.begin(), visited.end(), false) == visited.end()) {
    return solve_reachable(chain, initial, discount_rate, precision, method);
  }
  return extended(
      solve_reachable(restricted(chain, visited), restricted(initial, visited), discount_rate, precision, method),
      visited);
}

}  // namespace certmdp
