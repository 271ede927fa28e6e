#include "certmdp/propose/chain_solver.hpp"

#include <algorithm>
#include <cmath>

#include "certmdp/propose/elimination_order.hpp"
#include "certmdp/propose/float_model.hpp"

namespace certmdp {
namespace {

/// The longest jump, counted in states.
std::size_t bandwidth(const JumpPattern& chain) {
  std::size_t width = 0;
  for (const std::size_t state : indices(chain.state_count())) {
    for (const std::size_t edge : chain.edges(state)) {
      const std::size_t target = chain.targets[edge];
      width = std::max(width, std::max(state, target) - std::min(state, target));
    }
  }
  return width;
}

}  // namespace

struct ChainSolver::Iteration {
  FloatModel::Generator system;
};

bool ChainSolver::eliminates(const JumpPattern& chain) {
  // Iterating takes some hundreds of passes over the jumps.
  constexpr double kPasses = 1000;
  const auto width = static_cast<double>(bandwidth(chain));
  const auto count = static_cast<double>(chain.state_count());
  return count * width * width <= kPasses * (count + static_cast<double>(chain.targets.size()));
}

ChainSolver::ChainSolver(const JumpPattern& chain, const std::vector<double>& rates, const std::vector<double>& leaks) {
  if (eliminates(chain)) {
    factors_.emplace(chain, natural_order(chain)).factor(rates, leaks);
  } else {
    iteration_ = std::make_unique<const Iteration>(Iteration{discounted_generator(chain, rates, leaks)});
  }
}

ChainSolver::~ChainSolver() = default;

std::vector<double> ChainSolver::solve(std::vector<double> b, double tolerance) const {
  if (factors_) {
    return factors_->solve_right(std::move(b));
  }
  Eigen::Map<Eigen::VectorXd> vector(b.data(), iteration_->system.rows());
  vector = propose_values(iteration_->system, vector, tolerance);
  return b;
}

}  // namespace certmdp
