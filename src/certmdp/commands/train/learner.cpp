#include "certmdp/commands/train/learner.hpp"

#include <cmath>

#include "certmdp/commands/train/critic.hpp"
#include "certmdp/commands/train/experience.hpp"
#include "certmdp/generate/draws.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

/// Batches that only the critic learns from.
constexpr std::size_t kWarmUpEpochs = 5;
constexpr double kNetworkRate = 3e-3;
constexpr double kTableRate = 0.15;

/// The share of uniform actions. Importance weights multiply along a sampled return, so it must be small there.
double exploration_of(const LearnerSettings& settings) {
  if (settings.episode_length) {
    return 0;
  }
  return settings.method == Method::actor_critic && !settings.uses_network ? 0.25 : 0.1;
}

/// The share of pieces that start anywhere. One policy is optimal from every start, so that misleads no table; but a
/// network on many states would spend itself on those that do not matter.
double anywhere_of(const Layout& layout, const LearnerSettings& settings) {
  constexpr std::size_t kFewStates = 100;
  return !settings.uses_network || layout.state_count() <= kFewStates ? 0.5 : 0;
}

/// A network's states share weights, so an action that is bad in most could die out before it is tried in the rest.
/// A barrier keeps it alive, and is gone before the last third of the training.
double barrier_at(double progress, const LearnerSettings& settings) {
  const double left = std::max(0.0, 1 - 1.5 * progress);
  return settings.uses_network && !settings.episode_length ? left * left : 0;
}

double learning_rate_at(double progress, const LearningTask& task, const LearnerSettings& settings) {
  // Where τ outweighs the rewards, the optimal logits are about as small as the spread.
  const double first =
      settings.learning_rate.value_or((settings.uses_network ? kNetworkRate : kTableRate) * task.spread);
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
    Surprises surprises = critic->review(batch);
    if (epoch < kWarmUpEpochs) {
      continue;
    }
    std::vector<double>& advantages =
        settings.method == Method::actor_critic ? surprises.one_step : surprises.whole_path;
    std::ranges::transform(advantages, surprises.rival, advantages.begin(), std::minus());
    const double progress = static_cast<double>(epoch - kWarmUpEpochs) / static_cast<double>(settings.epochs);
    const Eigen::VectorXd gradient = actor.gradient(batch, advantages, barrier_at(progress, settings));
    if (!gradient.allFinite()) {
      refuse("training left the range of doubles in epoch {}; lower the learning rate", epoch - kWarmUpEpochs + 1);
    }
    actor.logits().move(learning_rate_at(progress, task, settings) * adam.step(gradient));
    if (!settings.episode_length) {
      show_progress("training: epoch", epoch - kWarmUpEpochs + 1, settings.epochs);
    }
  }
  learned.policy = actor.policy();
  learned.parameters.assign(actor.logits().parameters().begin(), actor.logits().parameters().end());
  return learned;
}

std::vector<double> network_policy(const LearningTask& task, const std::vector<double>& parameters) {
  Chance unused(0);
  Actor actor(task, make_network(*task.model.layout, task.model.layout->actions.size(), unused), 0);
  if (std::ssize(parameters) != actor.logits().parameters().size()) {
    refuse("the saved weights are not those of this model's network");
  }
  // In two moves, each of which is exact.
  actor.logits().move(-actor.logits().parameters());
  actor.logits().move(Eigen::VectorXd::Map(parameters.data(), std::ssize(parameters)));
  return actor.policy();
}

}  // namespace certmdp
