#include "certmdp/commands/falsify/repairs.hpp"

#include <algorithm>
#include <numeric>

#include "certmdp/commands/falsify/equalities.hpp"
#include "certmdp/commands/falsify/moves.hpp"

namespace certmdp::conjecture {
namespace {

/// `change` takes the number, and the one before it.
template <typename Change>
Edit on_roles(Roles roles, Change change) {
  return [roles = std::move(roles), change](Draft& draft) {
    const std::vector<DraftNumber> numbers = numbers_of(draft);
    for (const std::size_t place : indices(numbers.size())) {
      if (roles.contains(numbers[place].role)) {
        change(*numbers[place].value, *numbers[place == 0 ? 0 : place - 1].value);
      }
    }
  };
}

void add_literal_edits(const Roles& roles, const Rational& literal, std::vector<Edit>& edits) {
  edits.push_back(on_roles(roles, [literal](Rational& value, const Rational&) { value = literal; }));
  if (literal == 0) {
    return;
  }
  // A clamp leaves a missing jump missing.
  edits.push_back(on_roles(roles, [literal](Rational& value, const Rational&) { value = std::min(value, literal); }));
  edits.push_back(on_roles(
      roles, [literal](Rational& value, const Rational&) { value = value == 0 ? value : std::max(value, literal); }));
}

/// Keeps a perturbed number within a factor of the baseline's.
Edit near_twin(Role role, const Rational& literal) {
  const Rational factor = literal < 1 ? Rational(1 + literal) : literal;
  return on_roles({role}, [factor](Rational& value, const Rational& twin) {
    value = twin < 0 ? twin : std::clamp(value, Rational(twin / factor), Rational(twin * factor));
  });
}

void add_size_edits(std::size_t count, PatternLimits limits, std::vector<Edit>& edits) {
  if (count <= limits.states) {
    edits.emplace_back([count](Draft& draft) {
      while (draft.state_count() > count) {
        remove_state(draft, draft.state_count() - 1);
      }
      while (draft.state_count() < count) {
        draft = with_longer_chain(std::move(draft));
      }
    });
  }
  if (count <= limits.actions) {
    edits.emplace_back([count](Draft& draft) {
      while (draft.action_count() > count) {
        remove_action(draft, draft.action_count() - 1);
      }
      while (draft.action_count() < count) {
        draft = with_another_action(std::move(draft));
      }
    });
  }
}

void make_rates_symmetric(Draft& draft) {
  draft.for_each_choice([&](std::size_t state, std::size_t action, Draft::Choice& choice) {
    for (const std::size_t target : indices(state)) {
      if (const std::optional<Draft::Choice>& back = draft.choices[target][action]) {
        choice.rates[target] = back->rates[state];
        choice.perturbed_rates[target] = back->perturbed_rates[state];
      }
    }
  });
}

void make_actions_move_alike(Draft& draft) {
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    if (const std::optional<Draft::Choice>& first = draft.choices[state].front()) {
      choice.rates = first->rates;
      choice.perturbed_rates = first->perturbed_rates;
    }
  });
}

void start_in_first_state(Draft& draft) {
  std::ranges::fill(draft.initial, 0);
  draft.initial.front() = 1;
}

/// Edits that change all numbers of a kind at once, or the size: they set them to a literal, clamp them at one, or make
/// them alike. `literals` are those of the conjecture.
std::vector<Edit> sweeping_edits(const std::vector<Rational>& literals, PatternLimits limits) {
  constexpr std::size_t kMostLiterals = 8;
  std::vector<Edit> edits{make_rates_symmetric, make_actions_move_alike, start_in_first_state,
                          on_roles({Role::reward, Role::perturbed_reward},
                                   [](Rational& value, const Rational&) { value = value == 0 ? 1 : abs(value); })};
  for (const Role role : {Role::initial, Role::reference, Role::policy}) {
    edits.push_back(on_roles({role}, [](Rational& value, const Rational&) { value = 1; }));
  }
  for (const Role role : {Role::policy, Role::perturbed_reward, Role::perturbed_rate}) {
    edits.push_back(on_roles({role}, [](Rational& value, const Rational& twin) { value = twin; }));
    edits.push_back(on_roles({role}, [](Rational& value, const Rational& twin) { value = std::min(value, twin); }));
    edits.push_back(on_roles({role}, [](Rational& value, const Rational& twin) { value = std::max(value, twin); }));
  }
  edits.emplace_back([](Draft& draft) { draft.tau = draft.discount_rate; });
  std::set<Rational> levels{0, 1};
  levels.insert(literals.begin(),
                literals.begin() + static_cast<std::ptrdiff_t>(std::min(literals.size(), kMostLiterals)));
  for (const Rational& level : levels) {
    for (const Roles& roles : std::initializer_list<Roles>{{Role::epsilon},
                                                           {Role::tau},
                                                           {Role::discount_rate},
                                                           {Role::reward, Role::perturbed_reward},
                                                           {Role::rate, Role::perturbed_rate}}) {
      add_literal_edits(roles, level, edits);
    }
    if (const bool is_one = level == 1; level > 0 && !is_one) {
      edits.insert(edits.end(), {near_twin(Role::perturbed_reward, level), near_twin(Role::perturbed_rate, level)});
    }
    if (level > 0 && is_whole(level) && level <= std::max(limits.states, limits.actions)) {
      add_size_edits(numerator(level).convert_to<std::size_t>(), limits, edits);
    }
  }
  return edits;
}

}  // namespace

Repairs::Repairs(const std::vector<Rational>& literals, PatternLimits limits)
    : edits_(sweeping_edits(literals, limits)) {
  edits_.insert(edits_.end(), equality_edits().begin(), equality_edits().end());
}

void Repairs::apply(Trials& trials, Draft& draft, Reading& reading, std::size_t new_edits, Draws& draws) {
  constexpr std::size_t kMostRemembered = 10;
  constexpr double kLeastGain = 0.1;
  const auto is_done = [&] { return reading.is_met() || trials.has_counterexample(); };
  const auto helps = [&](std::size_t edit) {
    std::optional<Draft> edited = edited_draft(draft, edits_[edit]);
    if (!edited) {
      return false;
    }
    Reading after = trials.run(*edited);
    const Score before = score_of(reading, Scale::absolute);
    if (!(score_of(after, Scale::absolute) < Score{before.stage, before.log_gap - kLeastGain})) {
      return false;
    }
    draft = std::move(*edited);
    reading = std::move(after);
    return true;
  };
  for (const std::size_t edit : helpful_) {
    if (!is_done()) {
      helps(edit);
    }
  }
  std::vector<std::size_t> order(edits_.size());
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t next = 0; next < std::min(new_edits, order.size()) && !is_done(); ++next) {
    std::swap(order[next], order[next + draws.below(order.size() - next)]);
    if (helps(order[next]) && std::ranges::count(helpful_, order[next]) == 0) {
      helpful_.push_back(order[next]);
    }
  }
  if (helpful_.size() > kMostRemembered) {
    helpful_.erase(helpful_.begin(), helpful_.end() - kMostRemembered);
  }
}

}  // namespace certmdp::conjecture
