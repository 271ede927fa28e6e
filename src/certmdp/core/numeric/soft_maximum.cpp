#include "certmdp/core/numeric/soft_maximum.hpp"

#include <algorithm>

#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

void check_weighted(const Balls& weights, const Balls& values) {
  invariant(!values.empty() && weights.size() == values.size(), "there are values, and a weight for each");
}

bool all_tied(const Balls& values) {
  return std::all_of(values.begin() + 1, values.end(), [&](const Ball& value) {
    return overlaps(value, values.front()) && (value - values.front()).is_zero();
  });
}

/// (x − top)/τ. With `top` the maximum, no exponential of these can overflow the precision.
Balls exponents_below(const Balls& values, const Ball& top, const Ball& tau) {
  Balls exponents;
  exponents.reserve(values.size());
  for (const Ball& value : values) {
    exponents.push_back((value - top) / tau);
  }
  return exponents;
}

Ball shifted_soft_maximum(const Balls& weights, const Balls& values, const Ball& tau) {
  // The formula holds for any `top`. These values' radii are far below τ, so this one is near enough to the maximum.
  const Ball top =
      std::ranges::any_of(values, &Ball::has_form) ? maximum(values) : with_largest_midpoint(values).midpoint();
  const Balls exponents = exponents_below(values, top, tau);
  // At a large τ the sum is near 1, and its logarithm is accurate only if the 1 is never added.
  const bool near_one = std::ranges::all_of(exponents, [](const Ball& x) { return x.magnitude() < -8; });
  Ball total;
  for (std::size_t i = 0; i < values.size(); ++i) {
    total.add_product(weights[i], near_one ? expm1(exponents[i]) : exp(exponents[i]));
  }
  return top + tau * (near_one ? log1p(total) : log(total));
}

}  // namespace

Ball mean(const Weighted& x) { return mean_under(x.weights, x.values); }

Ball mean_under(const Balls& weights, const Balls& values) {
  check_weighted(weights, values);
  if (std::ranges::any_of(values, [](const Ball& value) { return value.is_infinite(); })) {
    return sum(values);
  }
  if (all_tied(values)) {
    return values.front();
  }
  Ball total;
  for (std::size_t i = 0; i < values.size(); ++i) {
    total.add_product(weights[i], values[i]);
  }
  return total;
}

Ball soft_maximum(const Weighted& x, const Ball& tau) {
  check_weighted(x.weights, x.values);
  if (tau.is_zero() || !std::ranges::all_of(x.values, &Ball::is_finite) || all_tied(x.values)) {
    return maximum(x.values);
  }
  // It lies between the least and the largest value, and so in any interval that holds them all.
  if (std::ranges::all_of(x.values, [&](const Ball& value) { return is_same_interval(value, x.values.front()); })) {
    return x.values.front();
  }
  const long sharp = tau.magnitude() - 8;
  if (std::ranges::all_of(x.values, [&](const Ball& value) { return value.radius().magnitude() < sharp; })) {
    return shifted_soft_maximum(x.weights, x.values, tau);
  }
  // Dividing such radii by τ would lose everything, but the soft maximum moves no further than its values do.
  Ball blur;
  for (const Ball& value : x.values) {
    blur = max(blur, value.radius());
  }
  return shifted_soft_maximum(x.weights, midpoints(x.values), tau).widened(blur);
}

Balls tilted(const Weighted& x, const Ball& tau) {
  check_weighted(x.weights, x.values);
  if (all_tied(x.values)) {
    return x.weights;
  }
  Balls shares = exponents_below(x.values, maximum(x.values), tau);
  for (std::size_t i = 0; i < shares.size(); ++i) {
    shares[i] = x.weights[i] * exp(shares[i]);
  }
  const Ball total = sum(shares);
  for (Ball& share : shares) {
    share = share / total;
  }
  return shares;
}

Ball divergence(const Ball& p, const Ball& q) {
  if (p.is_zero()) {
    return q;
  }
  if (q.is_zero()) {
    return p.is_positive() ? Ball::infinity() : Ball::unknown();
  }
  return q - p - p * log(q / p);
}

Ball relative_entropy(std::span<const Ball> p, std::span<const Ball> q) {
  invariant(p.size() == q.size(), "two distributions have the same length");
  Ball total;
  for (std::size_t i = 0; i < p.size(); ++i) {
    total += divergence(p[i], q[i]);
  }
  return total;
}

}  // namespace certmdp
