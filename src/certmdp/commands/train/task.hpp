#pragma once

#include <optional>
#include <vector>

#include "certmdp/commands/simulate/jump_model.hpp"

namespace certmdp {

void require_trainable_size(std::size_t states, std::size_t actions);

/// A case's baseline in the units that the learners work in. Rewards are centred and, with τ, divided by the larger of
/// their spread and τ; the unit of time makes the fastest clock and r add up to 1. That changes no optimal policy.
struct LearningTask {
  /// Refuses a case that lacks rewards, r, τ or a start.
  explicit LearningTask(const Case& problem);

  JumpModel model;
  double discount_rate;
  /// At most 1.
  double tau = 0;
  /// The rewards' spread in these units: 1, or less where τ is larger.
  double spread = 1;
  /// A time of the case, times this, is a time here.
  double time_scale = 1;
  /// log μ, by pair.
  std::vector<double> log_reference;
};

/// One decision, and what came of it until the next.
struct Decision {
  std::size_t state = 0;
  std::size_t pair = 0;
  std::size_t next = 0;
  /// ∫ e^−rt dt until the next decision; so the discount over it is 1 − r × duration.
  double duration = 0;
  /// ∫ e^−rt (R − τ KL) dt
  double reward = 0;
  /// π over the probability with which the action was drawn.
  double importance = 1;
  /// Whether the path is cut here, and the critic's value stands in for the rest.
  bool is_last = false;

  /// What the likeliest action would have made of the same event. It does not depend on the action that was drawn,
  /// so it can serve as a baseline that takes out the luck of the event.
  struct Rival {
    std::size_t next = 0;
    double reward = 0;
  };
  std::optional<Rival> rival;
};

using Batch = std::vector<Decision>;

}  // namespace certmdp
