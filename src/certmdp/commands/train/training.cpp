#include "certmdp/commands/train/training.hpp"

#include "certmdp/commands/train/policy_table.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/formats/case/policy_file.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/generate/draws.hpp"

namespace certmdp {
namespace {

constexpr long kShownDigits = 12;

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
      digits += kShownDigits;
      optimum = enclose_scalar(problem, "optimal_value", digits);
      uniform = enclose_scalar(problem, "regularized_value", digits);
    }
  }

  [[nodiscard]] Ball range() const { return optimum - uniform; }

  long digits = 0;
  Ball optimum = Ball::unknown();
  Ball uniform = Ball::unknown();
};

struct Attempt {
  std::vector<double> policy;
  Ball value;
  std::size_t run = 0;
};

void require_affordable(const LearningTask& task, const LearnerSettings& settings) {
  constexpr std::size_t kMostOneHotStates = 20'000;
  constexpr double kMostEvents = 1e11;
  const Layout& layout = *task.model.layout;
  if (settings.uses_network && layout.variables.empty() && layout.state_count() > kMostOneHotStates) {
    refuse("a network takes this model's states one-hot, and the limit for that is {}; use a table", kMostOneHotStates);
  }
  const double events = static_cast<double>(settings.epochs * settings.batch) * (1 + settings.step * task.time_scale);
  if (events > kMostEvents) {
    refuse("training would draw up to {:.3g} events, and the limit is {:g}; lower --epochs, --batch or --step", events,
           kMostEvents);
  }
}

void add_gap(Json& result, const Yardstick& yardstick, const Ball& value) {
  const Ball gap = max(yardstick.optimum - value, 0);
  const Ball spare = yardstick.range() - 100 * gap;
  const bool has_range = yardstick.range().is_positive();
  result["quantities"] = {{"regularized_value", enclosure_to_json(value, yardstick.digits)},
                          {"optimal_value", enclosure_to_json(yardstick.optimum, yardstick.digits)},
                          {"uniform_regularized_value", enclosure_to_json(yardstick.uniform, yardstick.digits)},
                          {"gap", enclosure_to_json(gap, kShownDigits)},
                          {"relative_gap", has_range ? enclosure_to_json(gap / yardstick.range(), 6) : Json()}};
  result["verdict"] = !has_range               ? "undecided"
                      : spare.is_nonnegative() ? "within"
                      : spare.is_negative()    ? "short"
                                               : "undecided";
}

}  // namespace

Training train_policy(const LoadedCase& input, LearnerSettings settings, bool may_repeat) {
  constexpr double kMostEventsInBatch = 300'000;
  const Case& problem = input.problem;
  const LearningTask task(problem);
  require_affordable(task, settings);
  const Yardstick yardstick(problem);

  Json result = result_header("train", input);
  const std::uint64_t seed = settings.seed;
  result["seed"] = seed;
  result["method"] = settings.method == Method::actor_critic ? "a2c" : "pg";
  result["approximator"] = settings.uses_network ? "network" : "table";
  result["step"] = settings.step > 0 ? Json(settings.step) : Json();
  result["learning_rate"] = settings.learning_rate ? Json(*settings.learning_rate) : Json();
  result["runs"] = Json::array();
  std::optional<Attempt> best;
  for (bool goes_on = true; goes_on;) {
    // By the batch, so that --batch alone repeats any one run.
    settings.seed = mixed_seed(seed, settings.batch);
    LearnedPolicy learned = learn_policy(task, settings);
    Attempt attempt{
        rounded_policy(*problem.layout, std::move(learned.policy), problem.tau > 0), {}, result["runs"].size()};
    attempt.value = enclose_scalar(with_policy(problem, attempt.policy), "regularized_value", yardstick.digits);
    result["runs"].push_back({{"epochs", settings.epochs},
                              {"batch", settings.batch},
                              {"decisions", learned.decisions},
                              {"regularized_value", enclosure_to_json(attempt.value, yardstick.digits)}});
    if (!best || (attempt.value - best->value).is_positive()) {
      best = std::move(attempt);
    }
    settings.batch *= 4;
    goes_on = may_repeat && yardstick.range().is_positive() &&
              (100 * (yardstick.optimum - best->value) - yardstick.range()).is_positive() &&
              static_cast<double>(settings.batch) * (1 + settings.step * task.time_scale) <= kMostEventsInBatch;
  }
  result["kept_run"] = best->run;
  add_gap(result, yardstick, best->value);

  Json policy = policy_to_json(*problem.layout, best->policy);
  policy["about"] = result;
  return {std::move(result), std::move(policy)};
}

}  // namespace certmdp
