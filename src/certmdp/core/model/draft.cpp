#include "certmdp/core/model/draft.hpp"

#include <algorithm>

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/core/model/distribution.hpp"

namespace certmdp {
namespace {

constexpr std::size_t kLargestDraft = 200'000;

bool none_negative(const std::vector<Rational>& values) {
  return std::ranges::all_of(values, [](const Rational& value) { return value >= 0; });
}

bool are_weights(const std::vector<Rational>& values) {
  return none_negative(values) && std::ranges::any_of(values, [](const Rational& value) { return value > 0; });
}

void append_normalized(std::vector<Rational> weights, NumberPool& numbers, std::vector<NumberId>& table) {
  normalize(weights);
  for (const Rational& probability : weights) {
    table.push_back(numbers.constant(probability));
  }
}

void append_pair(std::size_t state, const std::vector<Rational>& rates, const Rational& reward, NumberPool& numbers,
                 Model& model) {
  std::vector<Jump> row;
  for (const std::size_t target : indices(rates.size())) {
    row.push_back({static_cast<std::uint32_t>(target), numbers.constant(rates[target])});
  }
  model.add_jumps(state, row, numbers);
  model.rewards.push_back(numbers.constant(reward));
}

}  // namespace

Draft::Draft(std::size_t states, std::size_t actions) : initial(states) {
  const Choice still{std::vector<Rational>(states), std::vector<Rational>(states)};
  choices.assign(states, std::vector<std::optional<Choice>>(actions, still));
  initial.front() = 1;
}

bool Draft::is_valid() const {
  for (const auto& row : choices) {
    std::vector<Rational> policy;
    for (const auto& choice : row) {
      if (!choice) {
        continue;
      }
      if (choice->reference <= 0 || !none_negative(choice->rates) || !none_negative(choice->perturbed_rates)) {
        return false;
      }
      policy.push_back(choice->policy);
    }
    if (!are_weights(policy)) {
      return false;
    }
  }
  return are_weights(initial) && discount_rate > 0 && tau >= 0;
}

Case to_case(const Draft& draft) {
  CaseParts parts;
  parts.layout.states = numbered_names(draft.state_count());
  parts.layout.actions = numbered_names(draft.action_count());
  Model& perturbed = parts.perturbed.emplace();
  for (const std::size_t state : indices(draft.state_count())) {
    std::vector<Rational> policy;
    std::vector<Rational> reference;
    for (const std::size_t action : indices(draft.action_count())) {
      if (const auto& choice = draft.choices[state][action]) {
        parts.layout.add_pair(action);
        append_pair(state, choice->rates, choice->reward, parts.numbers, parts.baseline);
        append_pair(state, choice->perturbed_rates, choice->perturbed_reward, parts.numbers, perturbed);
        policy.push_back(choice->policy);
        reference.push_back(choice->reference);
      }
    }
    parts.layout.end_state();
    append_normalized(policy, parts.numbers, parts.rest.policy);
    append_normalized(reference, parts.numbers, parts.rest.reference);
  }
  append_normalized(draft.initial, parts.numbers, parts.rest.initial);
  parts.rest.discount_rate = draft.discount_rate;
  parts.rest.tau = draft.tau;
  parts.rest.epsilon = draft.epsilon;
  return parts.finish();
}

std::optional<Draft> to_draft(const Case& problem) {
  const Layout& layout = *problem.layout;
  const std::size_t states = layout.state_count();
  if (problem.policy_kind != PolicyKind::table || !problem.has_rewards() || !problem.discount_rate || !problem.tau ||
      problem.initial.empty() || states * states > kLargestDraft / layout.actions.size()) {
    return std::nullopt;
  }
  bool all_rational = true;
  const auto value = [&](NumberId id) {
    all_rational = all_rational && problem.numbers->is_constant(id);
    return all_rational ? problem.numbers->rational(id) : Rational(0);
  };
  const auto dense_rates = [&](const Model& model, std::size_t pair) {
    std::vector<Rational> rates(states);
    for (const Jump& jump : model.jumps_of(pair)) {
      rates[jump.target] = value(jump.rate);
    }
    return rates;
  };
  Draft draft(states, layout.actions.size());
  for (const std::size_t state : indices(states)) {
    draft.initial[state] = value(problem.initial[state]);
    std::ranges::fill(draft.choices[state], std::nullopt);
    for (const std::size_t pair : layout.pairs(state)) {
      draft.choices[state][layout.action_of_pair[pair]] = {dense_rates(*problem.baseline, pair),
                                                           dense_rates(*problem.perturbed, pair),
                                                           value(problem.baseline->rewards[pair]),
                                                           value(problem.perturbed->rewards[pair]),
                                                           value(problem.policy[pair]),
                                                           value(problem.reference[pair])};
    }
  }
  draft.discount_rate = *problem.discount_rate;
  draft.tau = *problem.tau;
  draft.epsilon = problem.epsilon;
  return all_rational ? std::optional(std::move(draft)) : std::nullopt;
}

}  // namespace certmdp
