#include "certmdp/commands/train/critic.hpp"

#include <cmath>

namespace certmdp {
namespace {

/// V = level + scale × output. The first batch sets the level and the next the scale, so the outputs are of size 1.
class FittedCritic final : public Critic {
 public:
  FittedCritic(double discount_rate, std::unique_ptr<Approximator> values, double learning_rate)
      : Critic(discount_rate),
        values_(std::move(values)),
        adam_(values_->parameters().size(), 0.99),
        learning_rate_(learning_rate) {}

 private:
  double value(std::size_t state) override { return level_ + scale_ * values_->outputs(state).front(); }

  void learn(const Batch& batch, const Surprises& surprises) override {
    constexpr double kLevelRate = 0.1;
    double drift = 0;
    double decays = 0;
    double squares = 0;
    for (const std::size_t index : indices(batch.size())) {
      const double error = batch[index].importance * surprises.whole_path[index];
      values_->slopes(batch[index].state).front() += error;
      squares += error * error;
      drift += batch[index].importance * surprises.one_step[index];
      decays += batch[index].importance * decay(batch[index]);
    }
    const auto count = static_cast<double>(batch.size());
    if (scale_ > 0) {
      values_->move(learning_rate_ * adam_.step(values_->gradient() / count));
    } else {
      scale_ = has_level_ ? std::sqrt(squares / count) : 0;
      values_->forget();
    }
    // The level that leaves no mean surprise. Gradient steps would need about rate/r batches to find it.
    level_ += decays > 0 ? (has_level_ ? kLevelRate : 1) * drift / decays : 0;
    has_level_ = true;
  }

  std::unique_ptr<Approximator> values_;
  Adam adam_;
  double learning_rate_;
  bool has_level_ = false;
  double level_ = 0;
  double scale_ = 0;
};

}  // namespace

Surprises Critic::review(const Batch& batch) {
  const std::vector<double> zeros(batch.size());
  Surprises surprises{zeros, zeros, zeros};
  double later = 0;
  for (std::size_t index = batch.size(); index-- > 0;) {
    const Decision& decision = batch[index];
    const double here = value(decision.state);
    const auto surprise = [&](double reward, double next) { return reward + (next - here) - decay(decision) * next; };
    surprises.one_step[index] = surprise(decision.reward, value(decision.next));
    if (decision.rival) {
      surprises.rival[index] = surprise(decision.rival->reward, value(decision.rival->next));
    }
    // The sum telescopes to the return less the value; the importance undoes the exploration of later decisions.
    surprises.whole_path[index] = surprises.one_step[index] + (decision.is_last ? 0 : (1 - decay(decision)) * later);
    later = decision.importance * surprises.whole_path[index];
  }
  learn(batch, surprises);
  return surprises;
}

std::unique_ptr<Critic> make_fitted_critic(const LearningTask& task, std::unique_ptr<Approximator> values,
                                           double learning_rate) {
  return std::make_unique<FittedCritic>(task.discount_rate, std::move(values), learning_rate);
}

}  // namespace certmdp
