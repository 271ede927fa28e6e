#include "certmdp/commands/train/actor.hpp"

#include <cmath>

namespace certmdp {

Actor::Actor(const LearningTask& task, std::unique_ptr<Approximator> logits, double exploration)
    : task_(task),
      logits_(std::move(logits)),
      exploration_(exploration),
      shares_(task.model.layout->pair_count()),
      log_ratios_(shares_.size()),
      draw_sums_(shares_.size()),
      divergences_(task.model.layout->state_count()),
      likeliest_(divergences_.size()) {}

void Actor::prepare(std::size_t state) {
  if (logits_->has(state)) {
    return;
  }
  const Layout& layout = *task_.model.layout;
  const std::span<const double> outputs = logits_->outputs(state);
  // Zero outputs give the uniform policy at τ = 0, and μ where τ outweighs the rewards.
  const auto logit = [&](std::size_t pair) {
    return outputs[layout.action_of_pair[pair]] + task_.tau * task_.log_reference[pair];
  };
  likeliest_[state] = layout.first_pair[state];
  for (const std::size_t pair : layout.pairs(state)) {
    likeliest_[state] = logit(pair) > logit(likeliest_[state]) ? pair : likeliest_[state];
  }
  const double top = logit(likeliest_[state]);
  double total = 0;
  for (const std::size_t pair : layout.pairs(state)) {
    total += shares_[pair] = std::exp(logit(pair) - top);
  }
  const double log_total = top + std::log(total);
  const double uniform_part = exploration_ / static_cast<double>(layout.pairs(state).size());
  double sum = divergences_[state] = 0;
  for (const std::size_t pair : layout.pairs(state)) {
    shares_[pair] /= total;
    log_ratios_[pair] = logit(pair) - log_total - task_.log_reference[pair];
    divergences_[state] += shares_[pair] * log_ratios_[pair];
    draw_sums_[pair] = sum += (1 - exploration_) * shares_[pair] + uniform_part;
  }
}

Decision Actor::decide(std::size_t state, Chance& chance) {
  prepare(state);
  const Layout& layout = *task_.model.layout;
  const std::span<const double> sums = layout.row(draw_sums_, state);
  const std::size_t pair = layout.first_pair[state] + chance.pick(sums);
  const double drawn = (1 - exploration_) * shares_[pair] + exploration_ / static_cast<double>(sums.size());
  return {.state = state,
          .pair = pair,
          .reward = -task_.tau * divergences_[state],
          .importance = shares_[pair] / drawn,
          .rival = {}};
}

Eigen::VectorXd Actor::gradient(const Batch& batch, std::span<const double> advantages, double barrier) {
  const Layout& layout = *task_.model.layout;
  std::vector<double> time(layout.state_count());
  std::vector<double> pull(layout.state_count());
  for (const std::size_t index : indices(batch.size())) {
    const Decision& decision = batch[index];
    logits_->slopes(decision.state)[layout.action_of_pair[decision.pair]] += decision.importance * advantages[index];
    time[decision.state] += decision.importance * decision.duration;
    pull[decision.state] += barrier * std::abs(advantages[index]);
  }
  for (const std::size_t state : logits_->states()) {
    const std::span<double> slopes = logits_->slopes(state);
    const double credit = std::accumulate(slopes.begin(), slopes.end(), 0.0);
    // By logit b, log π(a) has the derivative [a = b] − π(b), and KL has π(b)·(log(π(b)/μ(b)) − KL).
    for (const std::size_t pair : layout.pairs(state)) {
      slopes[layout.action_of_pair[pair]] -=
          shares_[pair] * (credit + task_.tau * time[state] * (log_ratios_[pair] - divergences_[state])) +
          pull[state] * (shares_[pair] - 1 / static_cast<double>(layout.pairs(state).size()));
    }
  }
  return logits_->gradient() / static_cast<double>(batch.size());
}

std::vector<double> Actor::policy() {
  for (const std::size_t state : indices(task_.model.layout->state_count())) {
    prepare(state);
    logits_->forget();
  }
  return shares_;
}

}  // namespace certmdp
