#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "certmdp/commands/train/method.hpp"
#include "certmdp/commands/train/task.hpp"

namespace certmdp {

/// Times are in the case's own units.
struct LearnerSettings {
  Method method = Method::actor_critic;
  bool uses_network = false;
  /// The step of a fixed grid, or 0 for the event clock.
  double step = 0;
  /// Adam steps, each on a fresh batch.
  std::size_t epochs = 500;
  /// Decisions in a batch; or episodes, if they have a length.
  std::size_t batch = 1024;
  /// With a length, training is the plain kind: whole episodes from the initial law, no exploration beyond the
  /// policy's own, and a constant learning rate. Without one, it explores, and the rate falls to a hundredth.
  std::optional<double> episode_length;
  /// By default, one that suits the approximator and τ.
  std::optional<double> learning_rate;
  std::uint64_t seed = 1;
};

struct LearnedPolicy {
  /// By pair.
  std::vector<double> policy;
  /// Those of the table or the network.
  std::vector<double> parameters;
  /// The cost of learning it.
  std::size_t decisions = 0;
};

/// Maximizes the regularized value from sampled decisions, on one thread. Refuses settings that diverge.
LearnedPolicy learn_policy(const LearningTask& task, const LearnerSettings& settings);

/// The policy of a network with these parameters.
std::vector<double> network_policy(const LearningTask& task, const std::vector<double>& parameters);

}  // namespace certmdp
