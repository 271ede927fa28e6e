#include "certmdp/propose/float_model.hpp"

#include <Eigen/IterativeLinearSolvers>
#include <algorithm>
#include <cmath>

#include "certmdp/support/progress.hpp"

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

FloatModel::Generator FloatModel::discounted_generator(const std::vector<double>& policy, double discount_rate) const {
  const auto count = static_cast<Eigen::Index>(state_count());
  Generator system(count, count);
  std::vector<std::pair<Eigen::Index, double>> row;
  for (Eigen::Index state = 0; state < count; ++state) {
    row.assign(1, {state, discount_rate});
    for (const std::size_t pair : pairs(static_cast<std::size_t>(state))) {
      for (const std::size_t jump : policy[pair] > 0 ? jumps(pair) : indices(0)) {
        row.emplace_back(targets[jump], -policy[pair] * rates[jump]);
        row.front().second -= row.back().second;
      }
    }
    std::ranges::sort(row);
    system.startVec(state);
    for (std::size_t entry = 0; entry < row.size();) {
      const Eigen::Index target = row[entry].first;
      double& total = system.insertBack(state, target);
      for (; entry < row.size() && row[entry].first == target; ++entry) {
        total += row[entry].second;
      }
    }
  }
  system.finalize();
  return system;
}

FloatModel::Improvement FloatModel::improve(const Eigen::VectorXd& values, double discount_rate, double tau) const {
  Improvement next{std::vector<double>(first_pair.back()), Eigen::VectorXd(values.size())};
  for (const std::size_t state : indices(state_count())) {
    const double here = values[static_cast<Eigen::Index>(state)];
    std::size_t best = first_pair[state];
    for (const std::size_t pair : pairs(state)) {
      next.policy[pair] = rewards[pair];
      for (const std::size_t jump : jumps(pair)) {
        next.policy[pair] += rates[jump] * (values[targets[jump]] - here);
      }
      best = next.policy[pair] > next.policy[best] ? pair : best;
    }
    const double top = next.policy[best];
    double total = 0;
    for (const std::size_t pair : pairs(state)) {
      total += next.policy[pair] =
          tau > 0 ? reference[pair] * std::exp((next.policy[pair] - top) / tau) : static_cast<double>(pair == best);
    }
    for (const std::size_t pair : pairs(state)) {
      next.policy[pair] /= total;
    }
    next.residual[static_cast<Eigen::Index>(state)] = top + tau * std::log(total) - discount_rate * here;
  }
  return next;
}

Eigen::VectorXd FloatModel::optimal_values(double discount_rate, double tau) const {
  constexpr std::size_t kMostRounds = 100;
  Eigen::VectorXd values = Eigen::VectorXd::Zero(static_cast<Eigen::Index>(state_count()));
  for (std::size_t round = 0; round < kMostRounds && values.allFinite(); ++round) {
    show_progress("optimal policy: round", round + 1);
    const Improvement next = improve(values, discount_rate, tau);
    const Generator system = discounted_generator(next.policy, discount_rate);
    const double rounding = 1e-14 * system.diagonal().maxCoeff() * values.lpNorm<Eigen::Infinity>();
    if (next.residual.lpNorm<Eigen::Infinity>() <= rounding) {
      break;
    }
    values += propose_values(system, next.residual, 1e-7);
  }
  return values;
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
