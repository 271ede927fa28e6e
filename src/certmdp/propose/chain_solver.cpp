#include "certmdp/propose/chain_solver.hpp"

#include <algorithm>
#include <cmath>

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

/// The system is (I − lower)(pivots − upper). Each pivot is rebuilt as a sum, so a slow discount costs no accuracy.
class ChainSolver::Band {
 public:
  Band(const JumpPattern& chain, const std::vector<double>& rates, std::vector<double> leaks)
      : count_(chain.state_count()), width_(bandwidth(chain)), entries_(count_ * (2 * width_ + 1)) {
    for (const std::size_t state : indices(count_)) {
      for (const std::size_t edge : chain.edges(state)) {
        at(state, chain.targets[edge]) = rates[edge];
      }
    }
    for (const std::size_t state : indices(count_)) {
      double& pivot = at(state, state) = leaks[state];
      for (const std::size_t target : later(state)) {
        pivot += at(state, target);
      }
      for (const std::size_t source : later(state)) {
        const double share = at(source, state) /= pivot;
        leaks[source] += share * leaks[state];
        for (const std::size_t target : share > 0 ? later(state) : indices(0)) {
          at(source, target) += share * at(state, target);
        }
      }
    }
  }

  void solve(std::vector<double>& x) const {
    for (const std::size_t state : indices(count_)) {
      for (const std::size_t source : later(state)) {
        x[source] += at(source, state) * x[state];
      }
    }
    for (std::size_t state = count_; state-- > 0;) {
      for (const std::size_t target : later(state)) {
        x[state] += at(state, target) * x[target];
      }
      x[state] /= at(state, state);
    }
  }

 private:
  [[nodiscard]] boost::integer_range<std::size_t> later(std::size_t state) const {
    return indices(state + 1, std::min(count_, state + 1 + width_));
  }
  double& at(std::size_t row, std::size_t column) { return entries_[2 * width_ * row + width_ + column]; }
  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return entries_[2 * width_ * row + width_ + column];
  }

  std::size_t count_;
  std::size_t width_;
  std::vector<double> entries_;
};

class ChainSolver::Iteration {
 public:
  Iteration(const JumpPattern& chain, const std::vector<double>& rates, const std::vector<double>& leaks) {
    FloatModel model{
        {}, {chain.first.begin(), chain.first.end()}, {chain.targets.begin(), chain.targets.end()}, rates, {}, {}};
    const auto states = indices(chain.state_count() + 1);
    model.first_pair.assign(states.begin(), states.end());
    system_ = model.discounted_generator(std::vector<double>(chain.state_count(), 1), 0);
    system_.diagonal() += Eigen::Map<const Eigen::VectorXd>(leaks.data(), system_.rows());
  }

  void solve(std::vector<double>& x, double tolerance) const {
    Eigen::Map<Eigen::VectorXd> vector(x.data(), system_.rows());
    vector = propose_values(system_, vector, tolerance);
  }

 private:
  FloatModel::Generator system_;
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
    band_ = std::make_unique<const Band>(chain, rates, leaks);
  } else {
    iteration_ = std::make_unique<const Iteration>(chain, rates, leaks);
  }
}

ChainSolver::~ChainSolver() = default;

std::vector<double> ChainSolver::solve(std::vector<double> b, double tolerance) const {
  if (band_) {
    band_->solve(b);
  } else {
    iteration_->solve(b, tolerance);
  }
  return b;
}

}  // namespace certmdp
