#include "certmdp/propose/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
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

/// The states by wavefront: each comes after its neighbours with lower numbers, and before those with higher ones. So a
/// sweep does what it would in the states' own order, but the processor need not wait for one state to start the next.
std::vector<std::size_t> wavefront_order(const JumpPattern& chain) {
  std::vector<std::size_t> front(chain.state_count());
  for (const std::size_t state : indices(front.size())) {
    for (const std::size_t edge : chain.edges(state)) {
      if (const std::size_t target = chain.targets[edge]; target < state) {
        front[state] = std::max(front[state], front[target] + 1);
      }
    }
    for (const std::size_t edge : chain.edges(state)) {
      if (const std::size_t target = chain.targets[edge]; target > state) {
        front[target] = std::max(front[target], front[state] + 1);
      }
    }
  }
  std::vector<std::size_t> order(front.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t state) { return front[state]; });
  return order;
}

std::vector<Eigen::Index> places_in(const std::vector<std::size_t>& order) {
  std::vector<Eigen::Index> place_of(order.size());
  for (const std::size_t place : indices(order.size())) {
    place_of[order[place]] = static_cast<Eigen::Index>(place);
  }
  return place_of;
}

}  // namespace

Relaxation::Relaxation(const JumpPattern& chain, const std::vector<double>& rates, double discount_rate,
                       ScaledDoubles source, double source_total)
    : discount_rate_(discount_rate), source_(std::move(source)), total_mass_(source_total / discount_rate) {
  const auto count = static_cast<Eigen::Index>(chain.state_count());
  Eigen::VectorXd outflow_by_state = Eigen::VectorXd::Constant(count, discount_rate_);
  for (const std::size_t state : indices(chain.state_count())) {
    for (const std::size_t edge : chain.edges(state)) {
      outflow_by_state[static_cast<Eigen::Index>(state)] += rates[edge];
    }
  }
  if (!outflow_by_state.allFinite() || !(discount_rate_ > 0)) {
    return;
  }
  order_ = wavefront_order(chain);
  const std::vector<long> exponents_by_state = likeliest_path_exponents(chain, rates, outflow_by_state, source_);
  exponents_.reserve(order_.size());
  for (const std::size_t state : order_) {
    exponents_.push_back(exponents_by_state[state]);
  }
  outflow_ = outflow_by_state(order_);
  from_earlier_ = inflow_from(Side::earlier, chain, rates);
  from_later_ = inflow_from(Side::later, chain, rates);
  first_.setOnes(count);
}

Relaxation::Inflow Relaxation::inflow_from(Side side, const JumpPattern& chain,
                                           const std::vector<double>& rates) const {
  const std::vector<Eigen::Index> place_of = places_in(order_);
  Eigen::SparseMatrix<double> by_source(outflow_.size(), outflow_.size());
  by_source.reserve(static_cast<Eigen::Index>(chain.targets.size()));
  for (const std::size_t state : order_) {
    const Eigen::Index source = place_of[state];
    by_source.startVec(source);
    for (const std::size_t edge : chain.edges(state)) {
      const Eigen::Index target = place_of[chain.targets[edge]];
      if ((source < target) == (side == Side::earlier)) {
        by_source.insertBackByOuterInnerUnordered(source, target) = rates[edge] / outflow_[target];
      }
    }
  }
  by_source.finalize();
  Inflow inflow{by_source, {}};  // Turning columns into rows sorts each row.
  inflow.unscaled = inflow.shares.coeffs();
  return inflow;
}

void Relaxation::rescale(const Eigen::VectorXd& growth) {
  mass_.resize(growth.size());
  for (Eigen::Index place = 0; place < growth.size(); ++place) {
    int step = 0;
    first_[place] = std::frexp(growth[place], &step);
    mass_[place] = scaled_by(1, exponents_[static_cast<std::size_t>(place)] += step);
  }
  for (Inflow* const inflow : {&from_earlier_, &from_later_}) {
    auto& [shares, unscaled] = *inflow;
    for (const std::size_t place : indices(exponents_.size())) {
      for (int entry = shares.outerIndexPtr()[place]; entry < shares.outerIndexPtr()[place + 1]; ++entry) {
        const long gap = exponents_[static_cast<std::size_t>(shares.innerIndexPtr()[entry])] - exponents_[place];
        const double share = std::min(scaled_by(unscaled[entry], gap), kCeiling);
        shares.valuePtr()[entry] = share < 1 / kCeiling ? 0 : share;  // Subnormal products are very slow.
      }
    }
  }
}

// What flows in from the states ahead of a pass has not changed since the pass before, which came from that side. So
// each pass keeps its sums for the next, and multiplies only half of the entries.
void Relaxation::sweep(const Eigen::VectorXd& source, Eigen::VectorXd& z, Eigen::VectorXd& before_last) const {
  Eigen::VectorXd from_ahead = from_later_.shares * z;
  const auto relax = [&](Eigen::Index place, const Inflow& behind) {
    double from_behind = 0;
    for (RowMatrix::InnerIterator entry(behind.shares, place); entry; ++entry) {
      from_behind += entry.value() * z[entry.index()];
    }
    z[place] = std::min(source[place] + std::exchange(from_ahead[place], from_behind) + from_behind, kCeiling);
  };
  for (long repeat = 0; repeat < kSweepsPerCheck; ++repeat) {
    if (repeat + 1 == kSweepsPerCheck) {
      before_last = z;
    }
    for (Eigen::Index place = 0; place < z.size(); ++place) {
      relax(place, from_earlier_);
    }
    for (Eigen::Index place = z.size(); place-- > 0;) {
      relax(place, from_later_);
    }
  }
}

Eigen::VectorXd Relaxation::scaled_source(const ScaledDoubles& b, long shift) const {
  Eigen::VectorXd source(outflow_.size());
  for (const std::size_t place : indices(b.size())) {
    const auto [mantissa, exponent] = b[order_[place]];
    source[static_cast<Eigen::Index>(place)] = scaled_by(mantissa, exponent - exponents_[place] - shift);
  }
  return source.cwiseQuotient(outflow_);
}

ScaledDoubles Relaxation::unscaled(const Eigen::VectorXd& z, long shift) const {
  ScaledDoubles x(exponents_.size());
  for (const std::size_t place : indices(x.size())) {
    x[order_[place]] = {z[static_cast<Eigen::Index>(place)], exponents_[place] + shift};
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
  for (const std::size_t place : indices(b.size())) {
    shift = std::max(shift, b[order_[place]].exponent - exponents_[place]);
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
