#include "certmdp/core/solve/certificate.hpp"

#include <algorithm>

#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

/// In both equations, a point with no positive residual lies above the solution, and one with no negative residual
/// below it. Adding c·y to x adds c·change to the residual. So if change < 0 and c ≥ |residual/change| in every
/// state, the solution lies within x ± c·y.
std::optional<Balls> enclosed(Balls x, const Balls& residual, const Balls& y, const Balls& change) {
  const Ball multiple = largest_ratio(residual, change);
  if (!std::ranges::all_of(change, &Ball::is_negative) || !multiple.is_finite()) {
    return std::nullopt;
  }
  for (const std::size_t state : indices(x.size())) {
    x[state] = x[state].widened(multiple * y[state]);
  }
  return x;
}

}  // namespace

std::optional<Balls> enclose_solution(const Balance& equation, Balls x, Balls y) {
  x = midpoints(std::move(x));
  y = midpoints(std::move(y));
  const Balls residual = equation.excess(x, equation.source);
  return enclosed(std::move(x), residual, y, equation.excess(y, Balls(y.size())));
}

std::optional<Balls> enclose_solution(const Bellman& equation, const RowOperator& rows, Balls values) {
  const std::size_t count = equation.layout().state_count();
  invariant(values.size() == count, "a proposal has an entry for each state");
  values = midpoints(std::move(values));
  Balls residual;
  residual.reserve(count);
  for (const std::size_t state : indices(count)) {
    residual.push_back(rows.residual(equation, rows.gains(equation, values, state), values, state));
  }
  return enclosed(std::move(values), residual, Balls(count, Ball(1, Precision{})),
                  Balls(count, -equation.discount_rate));
}

}  // namespace certmdp
