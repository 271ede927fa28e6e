#include "certmdp/generate/draft_numbers.hpp"

namespace certmdp {

std::vector<DraftNumber> numbers_of(Draft& draft) {
  using Role = DraftNumber::Role;
  std::vector<DraftNumber> numbers{
      {Role::epsilon, &draft.epsilon}, {Role::tau, &draft.tau}, {Role::discount_rate, &draft.discount_rate}};
  for (Rational& weight : draft.initial) {
    numbers.push_back({Role::initial, &weight});
  }
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    numbers.insert(numbers.end(), {{Role::reference, &choice.reference},
                                   {Role::policy, &choice.policy},
                                   {Role::reward, &choice.reward},
                                   {Role::perturbed_reward, &choice.perturbed_reward}});
    for (const std::size_t target : indices(choice.rates.size())) {
      if (target != state) {
        numbers.insert(numbers.end(),
                       {{Role::rate, &choice.rates[target]}, {Role::perturbed_rate, &choice.perturbed_rates[target]}});
      }
    }
  });
  return numbers;
}

}  // namespace certmdp
