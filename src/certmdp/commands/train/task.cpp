#include "certmdp/commands/train/task.hpp"

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/core/theory/needs.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

JumpModel trainable_model(const Case& problem) {
  if (const auto reason = unmet_need(problem, needs::kOptimum | needs::kInitial)) {
    refuse("no policy can be trained: {}", reason->message);
  }
  require_trainable_size(problem.layout->state_count(), problem.layout->actions.size());
  return {problem, *problem.baseline};
}

}  // namespace

void require_trainable_size(std::size_t states, std::size_t actions) {
  constexpr std::size_t kMostTableEntries = 5'000'000;
  if (states * actions > kMostTableEntries) {
    refuse("no policy can be trained: the limit for states × actions is {}", kMostTableEntries);
  }
}

LearningTask::LearningTask(const Case& problem)
    : model(trainable_model(problem)),
      discount_rate(positive_double(problem.discount_rate.value(), "the discount rate")) {
  time_scale = std::ranges::max(model.event_rates) + discount_rate;
  discount_rate /= time_scale;
  for (double& rate : model.rates) {
    rate /= time_scale;
  }
  model.sum_rates();

  // In balls, so that neither a large constant in the rewards nor an extreme τ costs accuracy.
  const Balls rough = problem.numbers->enclose_all(Precision{});
  const auto number = [&](NumberId id) {
    constexpr long kDigits = 30;
    return has_digits(rough[id], kDigits) ? rough[id] : enclose_to_digits(*problem.numbers, id, kDigits);
  };
  Balls rewards;
  for (const NumberId reward : problem.baseline->rewards) {
    rewards.push_back(number(reward));
  }
  const Ball width = (maximum(rewards) - minimum(rewards)).midpoint();
  const Ball temperature(problem.tau.value(), Precision{});
  const Ball unit = width.is_positive() || temperature.is_positive() ? max(width, temperature) : Ball(1);
  const Ball centre = sum(rewards) / static_cast<int>(rewards.size());
  for (const std::size_t pair : indices(rewards.size())) {
    model.rewards[pair] = ((rewards[pair] - centre) / unit).approximate();
    log_reference.push_back(log(number(problem.reference[pair])).approximate());
  }
  tau = (temperature / unit).approximate();
  spread = (width / unit).approximate();
}

}  // namespace certmdp
