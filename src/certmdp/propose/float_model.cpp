#include "certmdp/propose/float_model.hpp"

#include <Eigen/IterativeLinearSolvers>
#include <algorithm>
#include <cmath>

namespace certmdp {
namespace {

/// One symmetric Gauss–Seidel sweep from zero, in the shape that Eigen asks of a preconditioner.
class SweepPreconditioner {
 public:
  explicit SweepPreconditioner(const FloatModel::Generator& system)
      : lower_(system.triangularView<Eigen::Lower>()),
        upper_(system.triangularView<Eigen::Upper>()),
        diagonal_(system.diagonal()) {}

  [[nodiscard]] Eigen::VectorXd solve(const Eigen::VectorXd& b) const {
    Eigen::VectorXd v = lower_.triangularView<Eigen::Lower>().solve(b);
    v.array() *= diagonal_.array();
    upper_.triangularView<Eigen::Upper>().solveInPlace(v);
    return v;
  }

  // NOLINTBEGIN(readability-identifier-naming): the names are Eigen's.
  SweepPreconditioner() = default;
  template <typename Matrix>
  SweepPreconditioner& compute(const Matrix& /*already factored*/) {
    return *this;
  }
  static Eigen::ComputationInfo info() { return Eigen::Success; }
  // NOLINTEND(readability-identifier-naming)

 private:
  FloatModel::Generator lower_;
  FloatModel::Generator upper_;
  Eigen::VectorXd diagonal_;
};

}  // namespace

FloatModel::Generator discounted_generator(const JumpPattern& chain, const std::vector<double>& rates,
                                           const std::vector<double>& leaks) {
  const auto count = static_cast<Eigen::Index>(chain.state_count());
  FloatModel::Generator jumps(count, count);
  for (Eigen::Index state = 0; state < count; ++state) {
    jumps.startVec(state);
    for (const std::size_t edge : chain.edges(static_cast<std::size_t>(state))) {
      if (rates[edge] > 0) {
        jumps.insertBack(state, chain.targets[edge]) = rates[edge];
      }
    }
  }
  jumps.finalize();
  const Eigen::VectorXd outflow = jumps * Eigen::VectorXd::Ones(count) + Eigen::VectorXd::Map(leaks.data(), count);
  return FloatModel::Generator(outflow.asDiagonal()) - jumps;
}

double FloatModel::soften(std::size_t state, std::vector<double>& gains, double tau) const {
  std::size_t best = first_pair[state];
  for (const std::size_t pair : pairs(state)) {
    best = gains[pair] > gains[best] ? pair : best;
  }
  const double top = gains[best];
  double total = 0;
  for (const std::size_t pair : pairs(state)) {
    total += gains[pair] =
        tau > 0 ? reference[pair] * std::exp((gains[pair] - top) / tau) : static_cast<double>(pair == best);
  }
  for (const std::size_t pair : pairs(state)) {
    gains[pair] /= total;
  }
  return top + tau * std::log(total);
}

FloatModel::Improvement FloatModel::improve(const Eigen::VectorXd& values, double discount_rate, double tau) const {
  Improvement next{rewards, Eigen::VectorXd(values.size())};
  for (const std::size_t state : indices(state_count())) {
    const double here = values[static_cast<Eigen::Index>(state)];
    for (const std::size_t pair : pairs(state)) {
      for (const std::size_t jump : jumps(pair)) {
        next.policy[pair] += rates[jump] * (values[targets[jump]] - here);
      }
    }
    next.residual[static_cast<Eigen::Index>(state)] = soften(state, next.policy, tau) - discount_rate * here;
  }
  return next;
}

std::optional<Eigen::VectorXd> values_within(const FloatModel::Generator& system, const Eigen::VectorXd& b,
                                             double tolerance, double most_iterations) {
  Eigen::BiCGSTAB<FloatModel::Generator, SweepPreconditioner> solver(system);
  solver.preconditioner() = SweepPreconditioner(system);
  solver.setTolerance(tolerance).setMaxIterations(std::lround(most_iterations));
  Eigen::VectorXd v = solver.solve(b);
  // The residual that the iteration carries along can drift far from the true one.
  const bool is_near = solver.info() == Eigen::Success && (b - system * v).norm() <= std::sqrt(tolerance) * b.norm();
  return is_near ? std::optional(std::move(v)) : std::nullopt;
}

Eigen::VectorXd propose_values(const FloatModel::Generator& system, const Eigen::VectorXd& b, double tolerance) {
  constexpr int kRestarts = 6;
  constexpr int kSweepsAfterBreakdown = 50;
  const SweepPreconditioner sweep(system);
  Eigen::BiCGSTAB<FloatModel::Generator, SweepPreconditioner> solver(system);
  solver.preconditioner() = sweep;
  solver.setTolerance(tolerance).setMaxIterations(std::min<Eigen::Index>(1000, 10 + 2 * b.size()));
  Eigen::VectorXd v = Eigen::VectorXd::Zero(b.size());
  for (int restart = 0; restart < kRestarts; ++restart) {
    const Eigen::VectorXd candidate = solver.solveWithGuess(b, v);
    if ((b - system * candidate).norm() <= (b - system * v).norm()) {
      v = candidate;
      if (solver.info() == Eigen::Success) {
        break;
      }
    }
    for (int repeat = 0; repeat < kSweepsAfterBreakdown; ++repeat) {
      v += sweep.solve(b - system * v);
    }
  }
  return v;
}

}  // namespace certmdp
