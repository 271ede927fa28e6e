#include "certmdp/commands/train/training.hpp"

#include "certmdp/commands/train/policy_table.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/generate/draws.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

constexpr long kGapDigits = 12;

/// The two ends of the range on which a gap is measured, in regularized value.
struct Yardstick {
  explicit Yardstick(Case problem) {
    constexpr long kMostDigits = 60;
    auto numbers = std::make_shared<NumberPool>(*problem.numbers);
    problem.policy = uniform_policy(*problem.layout, *numbers);
    problem.policy_kind = PolicyKind::table;
    problem.numbers = std::move(numbers);
    // The two can share many digits, where the rewards hold a large constant or τ is large.
    while (!has_digits(range(), 6) && digits < kMostDigits) {
      digits += kGapDigits;
      optimum = enclose_scalar(problem, "optimal_value", digits);
      uniform = enclose_scalar(problem, "regularized_value", digits);
    }
  }

  [[nodiscard]] Ball range() const { return optimum - uniform; }
  [[nodiscard]] Ball gap(const Ball& value) const { return max(optimum - value, 0); }

  /// Whether the gap is at most 1 % of the range.
  [[nodiscard]] Verdict is_within_target(const Ball& value) const {
    if (!range().is_positive()) {
      return Verdict::undecided;
    }
    const Ball spare = range() - 100 * gap(value);
    if (spare.is_nonnegative()) {
      return Verdict::holds;
    }
    return spare.is_negative() ? Verdict::fails : Verdict::undecided;
  }

  long digits = 0;
  Ball optimum = Ball::unknown();
  Ball uniform = Ball::unknown();
};

struct Attempt {
  std::vector<double> policy;
  Ball value;
  std::size_t run = 0;
};

void require_few_events(const LearnerSettings& settings, double time_scale) {
  constexpr double kMostEvents = 1e11;
  const double events = static_cast<double>(settings.epochs * settings.batch) * (1 + settings.step * time_scale);
  if (events > kMostEvents) {
    refuse("training would draw up to {:.3g} events, and the limit is {:g}; lower --epochs, --batch or --step", events,
           kMostEvents);
  }
}

void require_affordable(const LearningTask& task, const LearnerSettings& settings) {
  constexpr std::size_t kMostOneHotStates = 20'000;
  const Layout& layout = *task.model.layout;
  if (settings.uses_network && layout.variables.empty() && layout.state_count() > kMostOneHotStates) {
    refuse("a network takes this model's states one-hot, and the limit for that is {}; use a table", kMostOneHotStates);
  }
  require_few_events(settings, task.time_scale);
}

TrainResult::Quantities gap_quantities(const Yardstick& yardstick, const Ball& value) {
  TrainResult::Quantities values{.regularized_value = {value, yardstick.digits},
                                 .optimal_value = {yardstick.optimum, yardstick.digits},
                                 .uniform_regularized_value = {yardstick.uniform, yardstick.digits},
                                 .gap = {yardstick.gap(value), kGapDigits},
                                 .relative_gap = {}};
  if (yardstick.range().is_positive()) {
    values.relative_gap = SavedInterval(yardstick.gap(value) / yardstick.range(), 6);
  }
  return values;
}

}  // namespace

LoadOptions with_training_limits(LoadOptions options, const LearnerSettings& settings) {
  require_few_events(settings, 0);
  options.require_within_limits = [](std::size_t states, std::size_t actions, const Case& given) {
    require_trainable_size(states, actions);
    if (given.discount_rate) {
      static_cast<void>(positive_double(*given.discount_rate, "the discount rate"));
    }
  };
  return options;
}

Training train_policy(const LoadedCase& input, LearnerSettings settings, bool may_repeat) {
  constexpr double kMostEventsInBatch = 300'000;
  const Case& problem = input.problem;
  const LearningTask task(problem);
  require_affordable(task, settings);
  const Yardstick yardstick(problem);

  TrainResult result;
  result.head = model_head("train", input);
  result.seed = settings.seed;
  result.method = settings.method;
  result.uses_network = settings.uses_network;
  if (settings.step > 0) {
    result.step = settings.step;
  }
  result.learning_rate = settings.learning_rate;
  std::optional<Attempt> best;
  for (bool goes_on = true; goes_on;) {
    // By the batch, so that --batch alone repeats any one run.
    settings.seed = mixed_seed(result.seed, settings.batch);
    LearnedPolicy learned = learn_policy(task, settings);
    Attempt attempt{
        rounded_policy(*problem.layout, std::move(learned.policy), problem.tau > 0), {}, result.runs.size()};
    attempt.value = enclose_scalar(with_policy(problem, attempt.policy), "regularized_value", yardstick.digits);
    result.runs.push_back({settings.epochs, settings.batch, learned.decisions, {attempt.value, yardstick.digits}});
    if (!best || (attempt.value - best->value).is_positive()) {
      best = std::move(attempt);
    }
    settings.batch *= 4;
    goes_on = may_repeat && yardstick.is_within_target(best->value) == Verdict::fails &&
              static_cast<double>(settings.batch) * (1 + settings.step * task.time_scale) <= kMostEventsInBatch;
  }
  result.kept_run = best->run;
  result.quantities = gap_quantities(yardstick, best->value);
  result.is_within_target = yardstick.is_within_target(best->value);
  return {std::move(result), std::move(best->policy)};
}

}  // namespace certmdp
