#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/reproduce/learning/checkpoints.hpp"
#include "certmdp/commands/train/learner.hpp"
#include "certmdp/language/family/family.hpp"

namespace certmdp {

/// A bundled model, and how long the paper's networks are trained on it.
struct Setup {
  std::string file;
  std::vector<Family::Definition> set;
  /// T. The paper gives no discount rate, so policies are made for r = 1/T.
  int horizon = 1;
  std::size_t epochs = 0;
  std::size_t episodes = 0;
  std::size_t seeds = 0;

  /// The case with this horizon and discount rate, and with further parameters set.
  [[nodiscard]] Case load(const Rational& tau = 0, const std::vector<Family::Definition>& more = {}) const;
  /// Names the model and the sizes, for checkpoints.
  [[nodiscard]] std::string key() const;
  [[nodiscard]] std::string model_text() const;
  [[nodiscard]] std::string training_text() const;
};

/// One network to train.
struct Trainee {
  /// Its spelling is part of the key, and so of the seed.
  std::string tau = "0";
  Method method = Method::policy_gradient;
  /// Steps of the grid in an episode, or 0 for the event clock.
  std::size_t steps = 0;
  /// Counts the seeds of one setting.
  std::size_t replica = 0;

  /// Different trainees have different keys, and from them independent random numbers.
  [[nodiscard]] std::string key() const;
};

/// Trains each as the paper does, in parallel.
std::vector<LearnedPolicy> train_networks(const Setup& setup, const std::vector<Trainee>& trainees, std::uint64_t seed,
                                          const Checkpoints& checkpoints);

/// The soft-optimal policy of the case by policy iteration in doubles, rounded to 12 decimals.
std::vector<double> optimal_in_doubles(const Case& problem);

/// The nominal totals of the uniform and the optimal policy, by which training is judged.
class TrainingRange {
 public:
  TrainingRange(const Setup& setup, int shift);

  /// The share of the way from the uniform policy to the optimal one.
  [[nodiscard]] double progress(double total) const { return (total - uniform_) / (optimal_ - uniform_); }
  /// Empty if a learner with this nominal total has converged, which is to come within 1 % of that way.
  [[nodiscard]] std::string doubt(double total) const;
  [[nodiscard]] std::string text() const;

 private:
  double uniform_;
  double optimal_;
};

/// Those that are not empty, as one.
std::string joined_doubts(std::vector<std::string> doubts);

/// Runs `work(index)` in parallel, with a progress line.
void for_each_piece(std::string_view task, std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace certmdp
