#include "certmdp/commands/falsify/patterns.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace certmdp::conjecture {
namespace {

/// A jump that a pattern may have.
struct Link {
  std::size_t from;
  std::size_t action;
  std::size_t to;
  std::size_t last;

  [[nodiscard]] bool is_up() const { return to == from + 1; }
  [[nodiscard]] bool is_down() const { return to + 1 == from; }
};

constexpr std::array<bool (*)(const Link&), 12> kGraphs{
    [](const Link&) { return true; },
    [](const Link&) { return false; },
    [](const Link& link) { return link.is_up(); },
    [](const Link& link) { return link.is_up() || link.is_down(); },
    [](const Link& link) { return link.is_up() || (link.from == link.last && link.to == 0); },
    // Ladders: a fall leads to the bottom, or to any lower rung.
    [](const Link& link) { return link.is_up() || link.to == 0; },
    [](const Link& link) { return link.is_up() || link.to < link.from; },
    // Stars.
    [](const Link& link) { return link.from == 0; },
    [](const Link& link) { return link.from == 0 || link.to == 0; },
    // The action chooses a branch, a direction, or any next state.
    [](const Link& link) { return link.from == 0 && link.to == 1 + link.action % link.last; },
    [](const Link& link) { return link.action == 0 ? link.is_up() : link.to == 0; },
    [](const Link& link) { return link.to == (link.from + 1 + link.action) % (link.last + 1); },
};

/// Draws one part of a pattern. No draw depends on the size, so a pattern keeps its numbers as it grows.
class PatternPart {
 public:
  PatternPart(std::uint64_t seed, const std::vector<Rational>& literals) : draws_(seed), literals_(literals) {}

  void rates(Draft& draft, std::size_t graph) {
    const Rational up = level();
    const Rational down = draws_.one_in(3) ? up : level();
    const Rational other_actions = draws_.one_in(3) ? level() : 1;
    draft.for_each_choice([&](std::size_t from, std::size_t action, Draft::Choice& choice) {
      for (const std::size_t to : indices(draft.state_count())) {
        if (to != from && kGraphs.at(graph)({from, action, to, draft.state_count() - 1})) {
          choice.rates[to] = (to > from ? up : down) * (action == 0 ? 1 : other_actions);
        }
      }
    });
  }

  void rewards(Draft& draft) {
    const Rational usual = level();
    const Rational special = level();
    const Marks marks = draw_marks();
    const bool is_graded = draws_.one_in(6);
    draft.for_each_choice([&](std::size_t state, std::size_t action, Draft::Choice& choice) {
      choice.reward = is_graded ? Rational(usual + special * state) : usual;
      if (marks.has(draft, state, action)) {
        choice.reward = special;
      }
    });
  }

  void policy(Draft& draft) {
    const int kind = draws_.between(0, 5);
    const Rational weight = level();
    const Rational reference = draws_.one_in(4) ? level() : 1;
    draft.for_each_choice([&](std::size_t, std::size_t action, Draft::Choice& choice) {
      choice.reference = action == 0 ? reference : 1;
      const int is_first = action == 0 ? 1 : 0;
      const int is_last = action + 1 == draft.action_count() ? 1 : 0;
      const std::array<Rational, 6> weights{1, choice.reference, is_first, is_last, is_first == 1 ? weight : 1, 1};
      choice.policy = weights.at(static_cast<std::size_t>(kind));
    });
  }

  void start(Draft& draft) {
    if (draws_.one_in(3)) {
      std::ranges::fill(draft.initial, 1);
    } else if (draws_.one_in(6)) {
      std::ranges::reverse(draft.initial);
    }
  }

  void perturbation(Draft& draft) {
    const Rational up = draws_.one_in(2) ? level() : 1;
    const Rational other = draws_.one_in(2) ? level() : 1;
    const Rational down = draws_.one_in(3) ? up : other;
    const Rational reward = draws_.one_in(2) ? level() : 1;
    const Marks changed_rates = draws_.one_in(3) ? draw_marks() : Marks{};
    const Marks changed_rewards = draw_marks();
    draft.for_each_choice([&](std::size_t from, std::size_t action, Draft::Choice& choice) {
      choice.perturbed_reward = choice.reward * (changed_rewards.has(draft, from, action) ? reward : 1);
      choice.perturbed_rates = choice.rates;
      for (const std::size_t to : indices(changed_rates.has(draft, from, action) ? draft.state_count() : 0)) {
        choice.perturbed_rates[to] *= to > from ? up : down;
      }
    });
  }

  void settings(Draft& draft) {
    draft.discount_rate = level();
    draft.tau = draws_.one_in(6) ? draft.discount_rate : level();
    draft.epsilon = draws_.one_in(2) ? 0 : level();
  }

 private:
  /// The pairs that differ from the others.
  struct Marks {
    enum class Place { any, first, last };

    Place state = Place::any;
    Place action = Place::any;

    [[nodiscard]] bool has(const Draft& draft, std::size_t own_state, std::size_t own_action) const {
      const auto is_at = [](Place place, std::size_t index, std::size_t count) {
        return place == Place::any || index == (place == Place::first ? 0 : count - 1);
      };
      return is_at(state, own_state, draft.state_count()) && is_at(action, own_action, draft.action_count());
    }
  };

  Marks draw_marks() {
    const auto state = static_cast<Marks::Place>(draws_.between(0, 2));
    return {state, draws_.one_in(2) ? Marks::Place::any : static_cast<Marks::Place>(draws_.between(1, 2))};
  }

  Rational level() {
    const int kind = draws_.between(0, 9);
    if (kind < 3 && !literals_.empty()) {
      const Rational& literal = literals_[draws_.below(literals_.size())];
      return draws_.one_in(4) ? Rational(1 / literal) : literal;
    }
    if (kind < 5) {
      return 1;
    }
    return kind < 8 ? draws_.small_fraction() : power(10, draws_.between(-8, 8));
  }

  Draws draws_;
  const std::vector<Rational>& literals_;
};

std::uint64_t new_seed(Draws& draws) {
  return static_cast<std::uint64_t>(draws.between(0, std::numeric_limits<int>::max()));
}

}  // namespace

std::size_t graph_count() { return kGraphs.size(); }

Pattern random_pattern(std::size_t graph, PatternLimits limits, Draws& draws) {
  constexpr std::size_t kParts = 6;
  const auto size = [&](std::size_t most, std::size_t few) {
    return draws.one_in(8) ? most : 1 + draws.below(draws.one_in(4) ? most : std::min(most, few));
  };
  Pattern pattern{graph, size(limits.states, 6), 1, std::vector<std::uint64_t>(kParts)};
  pattern.actions = size(limits.actions, 2);
  std::ranges::generate(pattern.seeds, [&] { return new_seed(draws); });
  return pattern;
}

Pattern mutated(Pattern pattern, PatternLimits limits, Draws& draws) {
  const auto resize = [&](std::size_t& count, std::size_t most) {
    count = draws.one_in(2) ? std::min(count + 1, most) : 1 + draws.below(most);
  };
  if (draws.one_in(5)) {
    resize(pattern.states, limits.states);
  } else if (draws.one_in(8)) {
    resize(pattern.actions, limits.actions);
  } else {
    const std::size_t part = draws.below(pattern.seeds.size());
    pattern.seeds[part] = new_seed(draws);
  }
  return pattern;
}

Draft draft_of(const Pattern& pattern, const std::vector<Rational>& literals) {
  Draft draft(pattern.states, pattern.actions);
  std::size_t next = 0;
  const auto part = [&] { return PatternPart(pattern.seeds.at(next++), literals); };
  part().rates(draft, pattern.graph);
  part().rewards(draft);
  part().policy(draft);
  part().start(draft);
  part().perturbation(draft);
  part().settings(draft);
  return draft;
}

}  // namespace certmdp::conjecture
