#include "certmdp/propose/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>
#include <utility>

#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

/// Scaled entries stop here, where they are still lower bounds and their products cannot overflow.
constexpr double kCeiling = 1e140;
constexpr long kSweepsPerCheck = 4;

double scaled_by(double value, long exponent) {
  return std::ldexp(value, static_cast<int>(std::clamp(exponent, -4000L, 4000L)));
}

/// Ends an iteration whose error has stopped falling.
class Patience {
 public:
  bool allows(double error, long sweeps) {
    constexpr long kMostSweeps = 400'000;
    constexpr long kLeastWait = 3000;
    if (error < best_ / 2) {
      best_ = error;
      improved_at_ = sweeps;
    }
    return std::isfinite(error) && sweeps < kMostSweeps && sweeps < 3 * improved_at_ + kLeastWait;
  }

 private:
  double best_ = HUGE_VAL;
  long improved_at_ = 0;
};

/// log2 of what the likeliest path brings to each state: a lower bound of the solution.
std::vector<long> likeliest_path_exponents(const JumpPattern& chain, const std::vector<double>& rates,
                                           const Eigen::VectorXd& outflow, const ScaledDoubles& source) {
  std::vector<double> best(chain.state_count(), -HUGE_VAL);
  std::priority_queue<std::pair<double, std::size_t>> frontier;
  for (const std::size_t state : indices(best.size())) {
    if (source[state].mantissa != 0) {
      best[state] = static_cast<double>(source[state].exponent);
      frontier.emplace(best[state], state);
    }
  }
  std::vector<long> exponents(best.size());
  while (!frontier.empty()) {
    const auto [arriving, state] = frontier.top();
    frontier.pop();
    if (arriving < best[state]) {
      continue;
    }
    const double staying = arriving - std::log2(outflow[static_cast<Eigen::Index>(state)]);
    exponents[state] = std::lround(staying);
    for (const std::size_t edge : chain.edges(state)) {
      const double onward = std::min(arriving, staying + std::log2(rates[edge]));
      if (onward > best[chain.targets[edge]]) {
        best[chain.targets[edge]] = onward;
        frontier.emplace(onward, chain.targets[edge]);
      }
    }
  }
  return exponents;
}

}  // namespace

Relaxation::Relaxation(const JumpPattern& chain, const std::vector<double>& rates, double discount_rate,
                       ScaledDoubles source, double source_total)
    : discount_rate_(discount_rate), source_(std::move(source)), total_mass_(source_total / discount_rate) {
  const auto count = static_cast<Eigen::Index>(chain.state_count());
  outflow_.setConstant(count, discount_rate_);
  Eigen::SparseMatrix<double> by_source(count, count);
  by_source.reserve(static_cast<Eigen::Index>(chain.targets.size()));
  for (Eigen::Index state = 0; state < count; ++state) {
    by_source.startVec(state);
    for (const std::size_t edge : chain.edges(static_cast<std::size_t>(state))) {
      outflow_[state] += by_source.insertBack(chain.targets[edge], state) = rates[edge];
    }
  }
  by_source.finalize();
  if (!outflow_.allFinite() || !(discount_rate_ > 0)) {
    return;
  }
  inflow_ = by_source;
  first_above_.resize(count);
  for (Eigen::Index state = 0; state < count; ++state) {
    inflow_.row(state) /= outflow_[state];
    const int* const sources = inflow_.innerIndexPtr();
    const int* const starts = inflow_.outerIndexPtr();
    first_above_[state] =
        static_cast<int>(std::lower_bound(sources + starts[state], sources + starts[state + 1], state) - sources);
  }
  plain_inflow_.assign(inflow_.valuePtr(), inflow_.valuePtr() + inflow_.nonZeros());
  exponents_ = likeliest_path_exponents(chain, rates, outflow_, source_);
  first_.setOnes(count);
}

void Relaxation::rescale(const Eigen::VectorXd& growth) {
  mass_.resize(growth.size());
  for (Eigen::Index state = 0; state < growth.size(); ++state) {
    int step = 0;
    first_[state] = std::frexp(growth[state], &step);
    mass_[state] = scaled_by(1, exponents_[static_cast<std::size_t>(state)] += step);
  }
  for (const std::size_t state : indices(exponents_.size())) {
    for (int entry = inflow_.outerIndexPtr()[state]; entry < inflow_.outerIndexPtr()[state + 1]; ++entry) {
      const long gap = exponents_[static_cast<std::size_t>(inflow_.innerIndexPtr()[entry])] - exponents_[state];
      const double share = std::min(scaled_by(plain_inflow_[static_cast<std::size_t>(entry)], gap), kCeiling);
      inflow_.valuePtr()[entry] = share < 1 / kCeiling ? 0 : share;  // Subnormal products are very slow.
    }
  }
}

// What flows in from the states ahead of a pass has not changed since the pass before, which came from that side. So
// each pass keeps its sums for the next, and multiplies only half of the entries.
void Relaxation::sweep(const Eigen::VectorXd& source, Eigen::VectorXd& z, Eigen::VectorXd& before_last) const {
  const int* const starts = inflow_.outerIndexPtr();
  const int* const sources = inflow_.innerIndexPtr();
  const double* const shares = inflow_.valuePtr();
  // The neighbour that was just updated comes last in each sum, so that the rest need not wait for it.
  const auto from_below = [&](Eigen::Index state) {
    double total = 0;
    for (int entry = starts[state]; entry < first_above_[state]; ++entry) {
      total += shares[entry] * z[sources[entry]];
    }
    return total;
  };
  const auto from_above = [&](Eigen::Index state) {
    double total = 0;
    for (int entry = starts[state + 1]; entry-- > first_above_[state];) {
      total += shares[entry] * z[sources[entry]];
    }
    return total;
  };
  Eigen::VectorXd from_ahead = Eigen::VectorXd::NullaryExpr(z.size(), from_above);
  const auto relax = [&](Eigen::Index state, double from_behind) {
    z[state] = std::min(source[state] + std::exchange(from_ahead[state], from_behind) + from_behind, kCeiling);
  };
  for (long repeat = 0; repeat < kSweepsPerCheck; ++repeat) {
    if (repeat + 1 == kSweepsPerCheck) {
      before_last = z;
    }
    for (Eigen::Index state = 0; state < z.size(); ++state) {
      relax(state, from_below(state));
    }
    for (Eigen::Index state = z.size(); state-- > 0;) {
      relax(state, from_above(state));
    }
  }
}

Eigen::VectorXd Relaxation::scaled_source(const ScaledDoubles& b, long shift) const {
  Eigen::VectorXd source(outflow_.size());
  for (const std::size_t state : indices(b.size())) {
    source[static_cast<Eigen::Index>(state)] =
        scaled_by(b[state].mantissa, b[state].exponent - exponents_[state] - shift);
  }
  return source.cwiseQuotient(outflow_);
}

ScaledDoubles Relaxation::unscaled(const Eigen::VectorXd& z, long shift) const {
  ScaledDoubles x(exponents_.size());
  for (const std::size_t state : indices(x.size())) {
    x[state] = {z[static_cast<Eigen::Index>(state)], exponents_[state] + shift};
  }
  return x;
}

std::optional<ScaledDoubles> Relaxation::first_solution(double most_sweeps) {
  constexpr double kTolerance = 1e-13;
  Eigen::VectorXd scaled;
  Eigen::VectorXd before;
  Patience patience;
  for (long sweeps = 0; static_cast<double>(sweeps) < most_sweeps && first_.size() > 0; sweeps += kSweepsPerCheck) {
    if (sweeps == 0 || first_.maxCoeff() > 1e60 || first_.minCoeff() < 1e-60) {
      rescale(first_);
      scaled = scaled_source(source_, 0);
    }
    // The total is known. Restoring it removes the slowest error, which only discounting would wear down.
    first_ *= total_mass_ / mass_.dot(first_);
    sweep(scaled, first_, before);
    const double change = (first_ - before).cwiseQuotient(first_).lpNorm<Eigen::Infinity>();
    if (!first_.allFinite() || !patience.allows(change, sweeps)) {
      break;
    }
    if (change < kTolerance) {
      rescale(first_);
      return unscaled(first_, 0);
    }
    show_progress("occupancy: sweep", static_cast<std::size_t>(sweeps));
  }
  return std::nullopt;
}

std::optional<ScaledDoubles> Relaxation::solve(const ScaledDoubles& b, double tolerance) const {
  long shift = std::numeric_limits<long>::min();
  for (const std::size_t state : indices(b.size())) {
    shift = std::max(shift, b[state].exponent - exponents_[state]);
  }
  const Eigen::VectorXd source = scaled_source(b, shift);
  const double total_mass = mass_.dot(source.cwiseProduct(outflow_)) / discount_rate_;
  const double allowed = tolerance * source.lpNorm<Eigen::Infinity>();
  const double first_mass = mass_.dot(first_);
  Eigen::VectorXd z = source;
  Eigen::VectorXd before;
  Patience patience;
  for (long sweeps = 0;; sweeps += kSweepsPerCheck) {
    z += first_ * ((total_mass - mass_.dot(z)) / first_mass);
    sweep(source, z, before);
    const double change = (z - before).lpNorm<Eigen::Infinity>();
    if (z.allFinite() && change <= std::max(allowed, 1e-14 * z.lpNorm<Eigen::Infinity>())) {
      return unscaled(z, shift);
    }
    if (!patience.allows(change, sweeps)) {
      return std::nullopt;
    }
    show_progress("occupancy: refining, sweep", static_cast<std::size_t>(sweeps));
  }
}

}  // namespace certmdp
