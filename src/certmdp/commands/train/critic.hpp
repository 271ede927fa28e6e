#pragma once

#include <memory>
#include <vector>

#include "certmdp/commands/train/adam.hpp"
#include "certmdp/commands/train/approximator.hpp"
#include "certmdp/commands/train/task.hpp"

namespace certmdp {

/// How much better than the critic expected each decision turned out.
struct Surprises {
  /// Up to the next decision: the actor-critic's advantage.
  std::vector<double> one_step;
  /// The sampled return up to the path's cut, less the critic's value: the policy gradient's advantage.
  std::vector<double> whole_path;
  /// `one_step` for the decision's rival, or 0 without one.
  std::vector<double> rival;
};

/// An estimate of the regularized value of each state, learned from decisions alone. It starts at zero.
class Critic {
 public:
  Critic(const Critic&) = delete;
  Critic& operator=(const Critic&) = delete;
  virtual ~Critic() = default;

  /// Judges a batch by the values learned so far, which keeps the baseline independent of it, and then learns from it.
  Surprises review(const Batch& batch);

 protected:
  explicit Critic(double discount_rate) : discount_rate_(discount_rate) {}

  virtual double value(std::size_t state) = 0;
  virtual void learn(const Batch& batch, const Surprises& surprises) = 0;

  /// 1 less the discount over the decision.
  [[nodiscard]] double decay(const Decision& decision) const { return discount_rate_ * decision.duration; }

 private:
  double discount_rate_;
};

/// Least-squares temporal differences over recent batches. Unlike gradient steps, it is not slowed by a small r.
std::unique_ptr<Critic> make_table_critic(const LearningTask& task);

/// Fits `values`, which has one output, to the sampled returns.
std::unique_ptr<Critic> make_fitted_critic(const LearningTask& task, std::unique_ptr<Approximator> values,
                                           double learning_rate);

}  // namespace certmdp
