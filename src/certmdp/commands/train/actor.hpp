#pragma once

#include <memory>
#include <span>
#include <vector>

#include "certmdp/commands/train/approximator.hpp"
#include "certmdp/commands/train/task.hpp"

namespace certmdp {

/// A softmax policy over the available actions. The task must outlive it.
class Actor {
 public:
  /// `logits` has an output for each action. A share `exploration` of the draws is uniform.
  Actor(const LearningTask& task, std::unique_ptr<Approximator> logits, double exploration);

  /// Draws an action. The decision's reward is left at the rate −τ KL.
  Decision decide(std::size_t state, Chance& chance);

  /// The likeliest pair of a state that has been decided in since the last move.
  [[nodiscard]] std::size_t likeliest(std::size_t state) const { return likeliest_[state]; }

  /// Estimates the gradient of the regularized value, with each state weighted by its decisions in the batch.
  /// The batch must have been drawn since the last move. A positive `barrier` adds a pull towards the uniform policy,
  /// of that strength relative to the state's advantages: the gradient of a logarithmic barrier.
  Eigen::VectorXd gradient(const Batch& batch, std::span<const double> advantages, double barrier = 0);

  /// π by pair, in every state.
  std::vector<double> policy();

  [[nodiscard]] Approximator& logits() { return *logits_; }

 private:
  void prepare(std::size_t state);

  const LearningTask& task_;
  std::unique_ptr<Approximator> logits_;
  double exploration_;
  // Valid for the states that the logits have been evaluated in. By pair: π, log(π/μ), and running sums for the draw.
  std::vector<double> shares_;
  std::vector<double> log_ratios_;
  std::vector<double> draw_sums_;
  /// KL(π‖μ), by state.
  std::vector<double> divergences_;
  std::vector<std::size_t> likeliest_;
};

}  // namespace certmdp
