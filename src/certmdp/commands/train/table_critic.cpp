#include <boost/container/flat_map.hpp>

#include "certmdp/commands/train/critic.hpp"
#include "certmdp/propose/float_model.hpp"

namespace certmdp {
namespace {

/// One state's temporal-difference equation, decay·V(s) + Σ onward(t)·(V(s) − V(t)) = reward, summed over decisions.
struct ValueEquation {
  double weight = 0;
  double reward = 0;
  double decay = 0;
  boost::container::flat_map<std::size_t, double> onward;

  /// Older decisions came from an older policy.
  void fade() {
    constexpr double kKept = 0.8;
    weight *= kKept;
    reward *= kKept;
    decay *= kKept;
    for (auto& entry : onward) {
      entry.second *= kKept;
    }
  }
};

class TableCritic final : public Critic {
 public:
  explicit TableCritic(const LearningTask& task)
      : Critic(task.discount_rate),
        equations_(task.model.layout->state_count()),
        values_(equations_.size()),
        rows_(equations_.size(), kNoRow) {}

 private:
  static constexpr Eigen::Index kNoRow = -1;

  double value(std::size_t state) override { return values_[state]; }

  void learn(const Batch& batch, const Surprises& /*surprises*/) override {
    std::vector<std::size_t> states;
    for (const Decision& decision : batch) {
      ValueEquation& equation = equations_[decision.state];
      if (std::exchange(rows_[decision.state], 0) == kNoRow) {
        states.push_back(decision.state);
        equation.fade();
      }
      equation.weight += decision.importance;
      equation.reward += decision.importance * decision.reward;
      equation.decay += decision.importance * decay(decision);
      if (decision.next != decision.state) {
        equation.onward[decision.next] += decision.importance * (1 - decay(decision));
      }
    }
    std::ranges::sort(states);
    for (const std::size_t row : indices(states.size())) {
      rows_[states[row]] = static_cast<Eigen::Index>(row);
    }
    const Eigen::VectorXd changes = solve(states);
    for (const std::size_t state : states) {
      values_[state] += changes[std::exchange(rows_[state], kNoRow)];
    }
  }

  /// The changes that solve the equations of `states`, with the other states' values as they are.
  [[nodiscard]] Eigen::VectorXd solve(const std::vector<std::size_t>& states) const {
    const auto count = static_cast<Eigen::Index>(states.size());
    std::vector<Eigen::Triplet<double>> entries;
    Eigen::VectorXd residuals(count);
    for (const std::size_t state : states) {
      const ValueEquation& equation = equations_[state];
      double diagonal = equation.decay + 1 / (1 + equation.weight);  // A state seen only a few times moves cautiously.
      double residual = equation.reward - equation.decay * values_[state];
      for (const auto& [next, weight] : equation.onward) {
        diagonal += weight;
        residual += weight * (values_[next] - values_[state]);
      }
      entries.emplace_back(rows_[state], rows_[state], 1);
      for (const auto& [next, weight] : equation.onward) {
        if (rows_[next] != kNoRow) {
          entries.emplace_back(rows_[state], rows_[next], -weight / diagonal);
        }
      }
      residuals[rows_[state]] = residual / diagonal;
    }
    FloatModel::Generator system(count, count);
    system.setFromTriplets(entries.begin(), entries.end());
    return propose_values(system, residuals, 1e-4);
  }

  std::vector<ValueEquation> equations_;
  std::vector<double> values_;
  /// By state: its row in the system being solved.
  std::vector<Eigen::Index> rows_;
};

}  // namespace

std::unique_ptr<Critic> make_table_critic(const LearningTask& task) { return std::make_unique<TableCritic>(task); }

}  // namespace certmdp
