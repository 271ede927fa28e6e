#include "certmdp/commands/falsify/sources.hpp"

#include <algorithm>
#include <map>

#include "certmdp/core/equations/elimination.hpp"
#include "certmdp/core/solve/optimal_values.hpp"
#include "certmdp/core/theory/discrete_time.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/propose/elimination_order.hpp"

namespace certmdp::conjecture {
namespace {

using E = const Evaluation&;
using Compute = decltype(Source::compute);

/// Of a horizon and of a number of steps, whose logarithms set the work.
constexpr long kLongestTime = 1'000'000'000'000;

Entries entries_of(const Balls& balls) { return {balls.begin(), balls.end()}; }

Entries looked_up(E evaluation, const std::vector<NumberId>& ids) {
  Entries entries;
  for (const NumberId id : ids) {
    entries.emplace_back(evaluation.number(id));
  }
  return entries;
}

Entries dense_rates(E evaluation, const Model& model) {
  const std::size_t states = evaluation.layout().state_count();
  Entries entries(evaluation.layout().pair_count() * states, Ball(0));
  for (const std::size_t pair : indices(evaluation.layout().pair_count())) {
    for (const Jump& jump : model.jumps_of(pair)) {
      entries[pair * states + jump.target] = evaluation.number(jump.rate);
    }
  }
  return entries;
}

/// The solution of the Bellman equation of a model, at the τ of the settings.
class Optimum {
 public:
  Optimum(E evaluation, const Model& model, const Settings& settings)
      : evaluation_(evaluation),
        equation_{evaluation.problem(), model, evaluation.baseline().numbers(), evaluation.r(), settings[kTau]},
        values_(solve_optimal_values(equation_, evaluation.precision())) {}

  [[nodiscard]] Entries state_values() const { return entries_of(values_); }
  [[nodiscard]] Entries policy() const { return entries_of(solve_optimal_policy(equation_, values_).probabilities); }
  [[nodiscard]] Entries value() const { return {evaluation_.baseline().from_start(values_)}; }

 private:
  E evaluation_;
  Bellman equation_;
  Balls values_;
};

Compute of_optimum(Entries (Optimum::*part)() const) {
  return [part](E e, const Settings& at) { return (Optimum(e, *e.problem().baseline, at).*part)(); };
}

Compute of_perturbed_optimum(Entries (Optimum::*part)() const) {
  return [part](E e, const Settings& at) { return (Optimum(e, *e.problem().perturbed, at).*part)(); };
}

/// The discounted total of the policy's rewards from each state, less τ times its divergence.
Entries state_values(E evaluation, const Model& model, const Ball& tau) {
  const Baseline& baseline = evaluation.baseline();
  const Chain chain = mix(evaluation.layout(), model, baseline.numbers(), baseline.policy());
  Balls earned;
  for (const std::size_t state : indices(chain.state_count())) {
    earned.push_back(baseline.policy_mean(state, [&](std::size_t pair) {
      return evaluation.number(model.rewards[pair]);
    }) - (tau.is_zero() ? tau : tau * baseline.policy_kl()[state]));
  }
  // A replayed case is small enough for there to be a plan.
  const EliminationOrder order = feasible_plan(chain.pattern()).value().order;
  return entries_of(Elimination(chain.pattern(), order, chain.rates, evaluation.r()).solve_right(earned));
}

/// Those that `eval` does not print.
std::vector<Source> further_quantities() {
  using S = const Settings&;
  constexpr unsigned kSolved = needs::kRewards | needs::kDiscountRate;
  constexpr unsigned kFollowed = kSolved | needs::kPolicy;
  const std::vector by_state{Axis::state};
  std::vector<Source> further{
      {"state_value", by_state, kFollowed, {}, [](E e, S) { return state_values(e, *e.problem().baseline, 0); }},
      {"perturbed_state_value",
       by_state,
       kFollowed,
       {},
       [](E e, S) { return state_values(e, *e.problem().perturbed, 0); }},
      {"regularized_state_value",
       by_state,
       kFollowed,
       {kTau},
       [](E e, S at) { return state_values(e, *e.problem().baseline, at[kTau]); }},
      {"perturbed_optimal_value", {}, kSolved | needs::kInitial, {kTau}, of_perturbed_optimum(&Optimum::value)},
      {"perturbed_optimal_state_value", by_state, kSolved, {kTau}, of_perturbed_optimum(&Optimum::state_values)},
      {"perturbed_optimal_policy",
       {Axis::state, Axis::action},
       kSolved,
       {kTau},
       of_perturbed_optimum(&Optimum::policy)}};
  for (Source& source : further) {
    source.may_be_hidden = true;
  }
  return further;
}

DiscreteTime discrete_at(E evaluation, const Settings& settings) {
  return {evaluation, numerator(settings[kSteps].rational().value())};
}

/// The table of quantities reads these settings from the case, but a conjecture may choose them.
Compute compute_for(const Quantity& quantity) {
  using S = const Settings&;
  const std::map<std::string_view, Compute> own{
      {"optimal_state_value", of_optimum(&Optimum::state_values)},
      {"optimal_policy", of_optimum(&Optimum::policy)},
      {"optimal_value", of_optimum(&Optimum::value)},
      {"horizon_value", [](E e, S at) { return Entries{horizon_value(e, at[kHorizon])}; }},
      {"discrete_constraint", [](E e, S at) { return Entries{discrete_at(e, at).constraint()}; }},
      {"discrete_floor", [](E e, S at) { return Entries{discrete_at(e, at).floor()}; }}};
  if (const auto found = own.find(quantity.name); found != own.end()) {
    return found->second;
  }
  return [&quantity](E e, S at) { return quantity.compute(e, at[kTau], at[kEpsilon]); };
}

Source source_of(const Quantity& quantity) {
  constexpr unsigned kChosen = needs::kTau | needs::kHorizon | needs::kSteps;
  Source source{std::string(quantity.name), {}, quantity.needs & ~kChosen, {}, compute_for(quantity)};
  source.only_where_visited = quantity.name == "occupancy_cost";
  if (quantity.shape != Shape::scalar) {
    source.axes = quantity.shape == Shape::by_state ? std::vector{Axis::state} : std::vector{Axis::state, Axis::action};
  }
  for (const auto& [setting, is_used] : {std::pair(kTau, (quantity.needs & needs::kTau) != 0),
                                         std::pair(kEpsilon, (quantity.needs & needs::kEpsilon) != 0),
                                         std::pair(kHorizon, (quantity.needs & needs::kHorizon) != 0),
                                         std::pair(kSteps, (quantity.needs & needs::kSteps) != 0)}) {
    if (is_used) {
      source.settings.push_back(setting);
    }
  }
  return source;
}

std::vector<Source> make_sources() {
  using S = const Settings&;
  const std::vector by_pair{Axis::state, Axis::action};
  const std::vector by_jump{Axis::state, Axis::action, Axis::state};
  std::vector<Source> all{
      {"r", {}, needs::kDiscountRate, {}, [](E e, S) { return Entries{e.r()}; }},
      {"initial", {Axis::state}, needs::kInitial, {}, [](E e, S) { return entries_of(e.baseline().initial()); }},
      {"policy", by_pair, needs::kPolicy, {}, [](E e, S) { return entries_of(e.baseline().policy()); }},
      {"reference", by_pair, needs::kNothing, {}, [](E e, S) { return looked_up(e, e.problem().reference); }},
      {"reward", by_pair, needs::kRewards, {}, [](E e, S) { return looked_up(e, e.problem().baseline->rewards); }},
      {"perturbed_reward",
       by_pair,
       needs::kRewards,
       {},
       [](E e, S) { return looked_up(e, e.problem().perturbed->rewards); }},
      {"rate", by_jump, needs::kNothing, {}, [](E e, S) { return dense_rates(e, *e.problem().baseline); }},
      {"perturbed_rate", by_jump, needs::kNothing, {}, [](E e, S) { return dense_rates(e, *e.problem().perturbed); }}};
  std::ranges::transform(quantities(), std::back_inserter(all), source_of);
  std::ranges::move(further_quantities(), std::back_inserter(all));
  return all;
}

}  // namespace

const std::vector<Source>& sources() {
  static const std::vector<Source> all = make_sources();
  return all;
}

const Source* source_named(std::string_view name) {
  const auto found = std::ranges::find(sources(), name, &Source::name);
  return found == sources().end() ? nullptr : &*found;
}

Verdict is_valid_setting(Setting setting, const Ball& value) {
  if (setting == kEpsilon) {
    return Verdict::holds;
  }
  if (value.is_infinite()) {
    return Verdict::fails;
  }
  if (setting != kTau && greater(value, Ball(kLongestTime, Precision{})) != Verdict::fails) {
    return at_least(Ball(kLongestTime, Precision{}), value);
  }
  if (setting != kSteps) {
    return at_least(value, 0);
  }
  const std::optional<Rational> count = value.rational();
  if (!count) {
    return Verdict::undecided;
  }
  return is_whole(*count) && *count >= 1 ? Verdict::holds : Verdict::fails;
}

std::string invalid_setting_text(Setting setting) {
  if (setting == kTau) {
    return "tau is negative or infinite";
  }
  return setting == kSteps ? "steps is not a whole number from 1 to 10^12" : "horizon is not from 0 to 10^12";
}

}  // namespace certmdp::conjecture
