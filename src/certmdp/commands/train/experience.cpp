#include "certmdp/commands/train/experience.hpp"

#include <cmath>

namespace certmdp {

Experience::Experience(const LearningTask& task, double step, std::uint64_t seed)
    : task_(task),
      step_(step),
      chance_(seed),
      initial_sums_(running_sums(task.model.initial)),
      resume_(chance_.pick(initial_sums_)) {}

Decision Experience::advance(Actor& actor, Position& at, bool with_rival) {
  const JumpModel& model = task_.model;
  const double r = task_.discount_rate;
  Decision decision = actor.decide(at.state, chance_);
  if (step_ == 0) {
    // The wait does not depend on the action, so its mean effect replaces a draw: the same gradient, with less noise.
    const double rate = model.event_rates[at.state];
    const double mark = chance_.uniform() * rate;
    decision.duration = 1 / (rate + r);
    if (with_rival) {
      const std::size_t rival = actor.likeliest(at.state);
      decision.rival = Decision::Rival{model.target(at.state, rival, mark),
                                       (decision.reward + model.rewards[rival]) * decision.duration};
    }
    decision.reward = (decision.reward + model.rewards[decision.pair]) * decision.duration;
    at = {model.target(at.state, decision.pair, mark), at.time + 1 / rate};
  } else {
    const double penalty = std::exchange(decision.reward, 0);
    auto add = [&](const Stretch& stretch) {
      const double time = (1 - r * decision.duration) * -std::expm1(-r * (stretch.to.time - stretch.from.time)) / r;
      decision.duration += time;
      decision.reward += (penalty + model.rewards[stretch.pair]) * time;
    };
    // The margin keeps a tick that was just reached from being taken for the next one.
    keep_action(model, decision.pair, (std::floor(at.time / step_ + 1e-9) + 1) * step_, at, chance_, add);
  }
  decision.next = at.state;
  return decision;
}

Batch Experience::episodes(Actor& actor, std::size_t count, double length) {
  Batch batch;
  for (std::size_t episode = 0; episode < count; ++episode) {
    for (Position at{chance_.pick(initial_sums_), 0}; at.time < length * (1 - 1e-9);) {
      batch.push_back(advance(actor, at, false));
    }
    batch.back().is_last = true;
  }
  return batch;
}

Batch Experience::pieces(Actor& actor, std::size_t count, double anywhere) {
  constexpr std::size_t kLongestPiece = 16;
  constexpr double kSpentDiscount = 0.05;
  const auto states = static_cast<double>(initial_sums_.size());
  Batch batch;
  batch.reserve(count + kLongestPiece);
  while (batch.size() < count) {
    const bool explores = chance_.uniform() < anywhere;
    Position at{explores ? static_cast<std::size_t>(chance_.uniform() * states) : resume_, 0};
    double discount = 1;
    for (std::size_t length = 0; length < kLongestPiece && discount > kSpentDiscount; ++length) {
      batch.push_back(advance(actor, at, true));
      discount *= 1 - task_.discount_rate * batch.back().duration;
    }
    batch.back().is_last = true;
    if (!explores) {
      resume_ = chance_.uniform() < discount ? at.state : chance_.pick(initial_sums_);
    }
  }
  return batch;
}

}  // namespace certmdp
