#include "certmdp/learn/learner.hpp"

#include <cmath>

#include "certmdp/generate/draws.hpp"
#include "certmdp/learn/critic.hpp"
#include "certmdp/learn/experience.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

/// Batches that only the critic learns from.
constexpr std::size_t kWarmUpEpochs = 5;
constexpr double kNetworkRate = 3e-3;
constexpr double kTableRate = 0.3;

/// The share of uniform actions. Importance weights multiply along a sampled return, so it must be small there.
double exploration_of(const LearnerSettings& settings) {
  if (settings.episode_length) {
    return 0;
  }
  return settings.method == Method::actor_critic && !settings.uses_network ? 0.25 : 0.0625;
}

/// The share of pieces that start anywhere. One policy is optimal from every start, so that misleads no table; but a
/// network on many states would spend itself on those that do not matter.
double anywhere_of(const Layout& layout, const LearnerSettings& settings) {
  constexpr std::size_t kFewStates = 100;
  return !settings.uses_network || layout.state_count() <= kFewStates ? 0.5 : 0;
}

double learning_rate_at(std::size_t epoch, const LearningTask& task, const LearnerSettings& settings) {
  // Where τ outweighs the rewards, the optimal logits are about as small as the spread.
  const double first =
      settings.learning_rate.value_or((settings.uses_network ? kNetworkRate : kTableRate) * task.spread);
  const double progress = static_cast<double>(epoch) / static_cast<double>(settings.epochs);
  return settings.episode_length ? first : first * std::pow(0.01, progress * progress);
}

}  // namespace

LearnedPolicy learn_policy(const LearningTask& task, const LearnerSettings& settings) {
  const Layout& layout = *task.model.layout;
  Chance weights(mixed_seed(settings.seed, 0));
  Actor actor(task,
              settings.uses_network ? make_network(layout, layout.actions.size(), weights)
                                    : make_table(layout, layout.actions.size()),
              exploration_of(settings));
  const std::unique_ptr<Critic> critic =
      settings.uses_network
          ? make_fitted_critic(task, make_network(layout, 1, weights), settings.learning_rate.value_or(kNetworkRate))
          : make_table_critic(task);
  Experience experience(task, settings.step * task.time_scale, mixed_seed(settings.seed, 1));
  // A short memory lets an action that has become rare come back.
  Adam adam(actor.logits().parameters().size(), settings.episode_length ? 0.999 : 0.95);

  LearnedPolicy learned;
  for (const std::size_t epoch : indices(kWarmUpEpochs + settings.epochs)) {
    const Batch batch = settings.episode_length
                            ? experience.episodes(actor, settings.batch, *settings.episode_length * task.time_scale)
                            : experience.pieces(actor, settings.batch, anywhere_of(layout, settings));
    learned.decisions += batch.size();
    const Surprises surprises = critic->review(batch);
    if (epoch < kWarmUpEpochs) {
      continue;
    }
    const Eigen::VectorXd gradient =
        actor.gradient(batch, settings.method == Method::actor_critic ? surprises.one_step : surprises.whole_path);
    if (!gradient.allFinite()) {
      refuse("training left the range of doubles in epoch {}; lower the learning rate", epoch - kWarmUpEpochs + 1);
    }
    actor.logits().move(learning_rate_at(epoch - kWarmUpEpochs, task, settings) * adam.step(gradient));
    if (!settings.episode_length) {
      show_progress("training: epoch", epoch - kWarmUpEpochs + 1, settings.epochs);
    }
  }
  learned.policy = actor.policy();
  return learned;
}

}  // namespace certmdp
