#include "certmdp/commands/falsify/moves.hpp"

#include <algorithm>

#include "certmdp/commands/falsify/trials.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp::conjecture {
namespace {

constexpr long kMoveDigits = 24;
/// A move leaves no number beyond 2^±this, which is about 10^±60.
constexpr long kWidestMagnitude = 200;

Ball roughly(const Rational& value) { return {value, Precision{}}; }

/// 0 unless the two have one sign.
double log_ratio(const Rational& top, const Rational& bottom) {
  return top != bottom && top * bottom > 0 ? log(roughly(top / bottom)).approximate() : 0;
}

template <typename Weight>
Direction direction_over(const std::vector<DraftNumber>& numbers, const Roles& roles, Weight weight) {
  Direction direction;
  for (const std::size_t place : indices(numbers.size())) {
    if (roles.contains(numbers[place].role) && *numbers[place].value != 0) {
      direction[place] = weight(place);
    }
  }
  std::erase_if(direction, [](const auto& entry) { return entry.second == 0; });
  return direction;
}

template <typename Value>
const Value& one_of(const std::vector<Value>& values, Draws& draws) {
  return values[draws.below(values.size())];
}

Rational jump_target(const std::vector<DraftNumber>& numbers, std::size_t place, const std::vector<Rational>& literals,
                     Draws& draws) {
  const Rational& value = *numbers[place].value;
  Rational literal = literals.empty() ? Rational(1) : one_of(literals, draws);
  // The first three are ε, τ and r, which conjectures often relate to one another.
  const Rational& other = *numbers[draws.below(place < 3 ? 3 : numbers.size())].value;
  switch (draws.between(0, 9)) {
    case 0: return 0;
    case 1: return draws.small_fraction();
    case 2: return draws.of_magnitude(-8, 8);
    case 3: return -value;
    case 4: return rounded(roughly(value), draws.between(1, 6));
    case 5: return other;
    case 6: return rounded(roughly(other * literal), kMoveDigits);
    case 7: return numbers[place].has_twin() ? *numbers[place - 1].value : literal;
    default: return literal;
  }
}

/// For each value that several numbers of a role share: they alone, and they with their twins.
void add_symmetric_directions(const std::vector<DraftNumber>& numbers, const Roles& roles,
                              std::vector<Direction>& directions) {
  std::map<std::pair<Role, Rational>, Direction> equals;
  for (const auto& [place, weight] : direction_over(numbers, roles, [](std::size_t) { return 1.0; })) {
    equals[{numbers[place].role, *numbers[place].value}][place] = weight;
  }
  for (const auto& [key, direction] : equals) {
    if (direction.size() == 1) {
      continue;
    }
    directions.push_back(direction);
    Direction with_twins = direction;
    for (const auto& [place, weight] : direction) {
      if (numbers[place].has_twin() && *numbers[place - 1].value != 0) {
        with_twins[place - 1] = weight;
      }
    }
    directions.push_back(std::move(with_twins));
  }
}

/// Calls `visit` with each state's rates under each action, in both models.
template <typename Visit>
void for_each_row(Draft& draft, Visit visit) {
  draft.for_each_choice([&](std::size_t state, std::size_t action, Draft::Choice& choice) {
    for (const auto rates : {&Draft::Choice::rates, &Draft::Choice::perturbed_rates}) {
      visit(state, action, rates, choice.*rates);
    }
  });
}

}  // namespace

std::optional<Draft> edited_draft(const Draft& draft, const Edit& edit) {
  Draft edited = draft;
  try {
    edit(edited);
  } catch (const Undecided&) {
    return std::nullopt;
  }
  return edited != draft && is_admissible(edited) ? std::optional(std::move(edited)) : std::nullopt;
}

std::optional<Draft> moved(Draft draft, const Direction& direction, double distance) {
  const std::vector<DraftNumber> numbers = numbers_of(draft);
  for (const auto& [place, weight] : direction) {
    Rational& value = *numbers[place].value;
    const Ball result = roughly(value) * exp(Ball::from_double(distance * weight, Precision{}.bits));
    if (std::abs(result.magnitude()) > kWidestMagnitude) {
      return std::nullopt;
    }
    value = rounded(result, kMoveDigits);
  }
  return draft;
}

Direction random_direction(Draft draft, const Roles& roles, Draws& draws) {
  return direction_over(numbers_of(draft), roles, [&](std::size_t) { return (draws.between(-500, 499) + 0.5) / 500; });
}

Direction direction_between(Draft from, Draft to) {
  const std::vector<DraftNumber> starts = numbers_of(from);
  const std::vector<DraftNumber> ends = numbers_of(to);
  Roles every;
  std::ranges::transform(ends, std::inserter(every, every.end()), &DraftNumber::role);
  return direction_over(ends, every, [&](std::size_t at) { return log_ratio(*ends[at].value, *starts[at].value); });
}

std::vector<Direction> directions_for(Draft draft, const Roles& roles, Draws& draws) {
  const std::vector<DraftNumber> numbers = numbers_of(draft);
  const auto relevant = [&](Roles group) {
    std::erase_if(group, [&](Role role) { return !roles.contains(role); });
    return group;
  };
  std::vector<Direction> directions;
  for (const Roles& group : std::initializer_list<Roles>{
           {Role::tau},
           {Role::discount_rate},
           {Role::epsilon},
           {Role::reward},
           {Role::perturbed_reward},
           {Role::reward, Role::perturbed_reward},
           {Role::perturbed_rate},
           {Role::rate, Role::perturbed_rate},
           {Role::rate, Role::perturbed_rate, Role::discount_rate, Role::tau, Role::epsilon}}) {
    directions.push_back(direction_over(numbers, relevant(group), [](std::size_t) { return 1.0; }));
  }
  // Along these, the perturbation or the policy's departure from the reference grows or shrinks as a whole.
  for (const Roles& group : std::initializer_list<Roles>{{Role::policy},
                                                         {Role::perturbed_reward},
                                                         {Role::perturbed_rate},
                                                         {Role::perturbed_reward, Role::perturbed_rate}}) {
    directions.push_back(direction_over(numbers, relevant(group), [&](std::size_t place) {
      return log_ratio(*numbers[place].value, *numbers[place - 1].value);
    }));
  }
  // A random draft has equal numbers only by chance.
  constexpr std::size_t kMostSymmetric = 24;
  constexpr std::size_t kMostSingles = 120;
  std::vector<Direction> symmetric;
  add_symmetric_directions(numbers, roles, symmetric);
  if (symmetric.size() <= kMostSymmetric) {
    directions.insert(directions.end(), symmetric.begin(), symmetric.end());
  }
  const std::size_t first_single = directions.size();
  for (const auto& [place, weight] : direction_over(numbers, roles, [](std::size_t) { return 1.0; })) {
    directions.push_back({{place, weight}});
    if (numbers[place].has_twin() && roles.contains(numbers[place - 1].role) && *numbers[place - 1].value != 0) {
      directions.push_back({{place - 1, weight}, {place, weight}});
    }
  }
  for (const std::size_t next : indices(first_single, directions.size())) {
    std::swap(directions[next], directions[next + draws.below(directions.size() - next)]);
  }
  directions.resize(std::min(directions.size(), first_single + kMostSingles));
  std::set<Direction> seen{{}};
  std::erase_if(directions, [&](const Direction& direction) { return !seen.insert(direction).second; });
  return directions;
}

Draft jumped(Draft draft, const Roles& roles, const std::vector<Rational>& literals, Draws& draws) {
  const std::vector<DraftNumber> numbers = numbers_of(draft);
  const Role role = one_of(std::vector(roles.begin(), roles.end()), draws);
  std::vector<std::size_t> places;
  std::ranges::copy_if(indices(numbers.size()), std::back_inserter(places),
                       [&](std::size_t place) { return numbers[place].role == role; });
  if (!places.empty()) {
    const std::size_t place = one_of(places, draws);
    const Rational target = jump_target(numbers, place, literals, draws);
    const bool is_single = draws.one_in(2);
    if (is_single || draws.one_in(2)) {
      std::erase_if(places, [&](std::size_t other) {
        return is_single ? other != place : *numbers[other].value != *numbers[place].value;
      });
    }
    for (const std::size_t changed : places) {
      *numbers[changed].value = target;
    }
  }
  return draft;
}

Draft with_another_state(Draft draft) {
  draft.choices.push_back(draft.choices.back());
  draft.initial.emplace_back(0);
  draft.for_each_choice([](std::size_t, std::size_t, Draft::Choice& choice) {
    choice.rates.emplace_back(0);
    choice.perturbed_rates.emplace_back(0);
  });
  return draft;
}

Draft with_twin_state(Draft draft, std::size_t state) {
  draft.choices.push_back(draft.choices[state]);
  draft.initial.push_back(draft.initial[state]);
  for_each_row(draft, [&](std::size_t from, std::size_t, auto, std::vector<Rational>& rates) {
    rates[state] = from == state || from + 1 == draft.state_count() ? 0 : rates[state];
    rates.push_back(rates[state]);
  });
  return draft;
}

Draft with_longer_chain(Draft draft) {
  const std::size_t last = draft.state_count() - 1;
  const Draft before = draft;
  draft = with_another_state(std::move(draft));
  draft.initial.back() = last > 0 ? before.initial.back() : 0;
  for_each_row(draft, [&](std::size_t from, std::size_t action, auto kind, std::vector<Rational>& rates) {
    if (from == last) {
      const std::optional<Draft::Choice>& below = before.choices[last > 0 ? last - 1 : 0][action];
      rates.back() = last > 0 && below ? ((*below).*kind)[last] : 1;
    } else if (from > last && last > 0) {
      // The jumps to the first state stay, and the others move up by one.
      for (std::size_t to = last; to > 1; --to) {
        rates[to] = rates[to - 1];
      }
    }
  });
  return draft;
}

Draft with_another_action(Draft draft) {
  for (auto& row : draft.choices) {
    if (std::optional<Draft::Choice>& last = row.back()) {
      last->policy /= 2;
      last->reference /= 2;
    }
    row.push_back(row.back());
  }
  return draft;
}

}  // namespace certmdp::conjecture
