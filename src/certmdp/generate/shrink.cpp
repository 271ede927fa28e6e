#include "certmdp/generate/shrink.hpp"

#include <tuple>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/generate/draft_numbers.hpp"

namespace certmdp {
namespace {

auto complexity(Draft draft) {
  std::size_t perturbed = 0;
  draft.for_each_choice([&](std::size_t, std::size_t, Draft::Choice& choice) {
    perturbed += static_cast<std::size_t>(choice.rates != choice.perturbed_rates) +
                 static_cast<std::size_t>(choice.reward != choice.perturbed_reward);
  });
  std::size_t length = 0;
  for (const DraftNumber& number : numbers_of(draft)) {
    length += *number.value == 0 ? 0 : bit_size(*number.value) + static_cast<std::size_t>(*number.value < 0);
  }
  return std::tuple(draft.state_count(), draft.action_count(), perturbed, length);
}

using ChoiceEdit = void (*)(Draft::Choice&);

const std::array<ChoiceEdit, 6> kChoiceEdits{
    [](Draft::Choice& choice) { choice.perturbed_rates = choice.rates; },
    [](Draft::Choice& choice) { choice.perturbed_reward = choice.reward; },
    [](Draft::Choice& choice) { choice.perturbed_rates = choice.rates = std::vector<Rational>(choice.rates.size()); },
    [](Draft::Choice& choice) { choice.perturbed_reward = choice.reward = 1; },
    [](Draft::Choice& choice) { choice.policy = choice.reference = 1; },
    [](Draft::Choice& choice) { choice.reference = 1; },
};

std::vector<Rational> simpler_numbers(const Rational& value) {
  const Ball ball(value, Precision{});
  std::vector<Rational> simpler;
  for (const Rational& candidate :
       {Rational(0), Rational(1), Rational(2), Rational(1, 2), rounded(ball, 1), rounded(sqrt(abs(ball)), 1),
        rounded(ball, 3), rounded(ball, 8), rounded(ball, 14)}) {
    if (value != 0 && (bit_size(candidate) < bit_size(value) || candidate == 0 || candidate == -value)) {
      simpler.push_back(candidate);
    }
  }
  return simpler;
}

void add_number_edits(Draft draft, std::vector<Edit>& edits) {
  const std::vector<DraftNumber> numbers = numbers_of(draft);
  for (const std::size_t index : indices(numbers.size())) {
    const bool has_twin = index + 1 < numbers.size() && *numbers[index].value == *numbers[index + 1].value;
    for (const Rational& candidate : simpler_numbers(*numbers[index].value)) {
      if (has_twin) {  // An unperturbed number stays so.
        edits.emplace_back([=](Draft& edited) {
          const std::vector<DraftNumber> own = numbers_of(edited);
          *own[index].value = *own[index + 1].value = candidate;
        });
      }
      edits.emplace_back([=](Draft& edited) { *numbers_of(edited)[index].value = candidate; });
    }
  }
}

}  // namespace

void remove_state(Draft& draft, std::size_t removed) {
  const auto erase = [&](auto& list) { list.erase(list.begin() + static_cast<std::ptrdiff_t>(removed)); };
  const Rational start = draft.initial[removed];
  erase(draft.choices);
  erase(draft.initial);
  draft.initial.front() += start;
  draft.for_each_choice([&](std::size_t, std::size_t, Draft::Choice& choice) {
    erase(choice.rates);
    erase(choice.perturbed_rates);
  });
}

void remove_action(Draft& draft, std::size_t removed) {
  for (auto& row : draft.choices) {
    // A state keeps one action, and its policy keeps some weight.
    const auto gone = std::move(row[removed]);
    row.erase(row.begin() + static_cast<std::ptrdiff_t>(removed));
    if (gone && std::ranges::none_of(row, [](const auto& choice) { return choice && choice->policy > 0; })) {
      row.front() = gone;
    }
  }
}

std::vector<Edit> simplifying_edits(const Draft& draft) {
  constexpr std::size_t kFewStates = 12;
  constexpr std::size_t kMostRatesToEdit = 3000;
  std::vector<Edit> edits;
  for (std::size_t count = draft.state_count() / 2; draft.state_count() > kFewStates && count > 1; count /= 2) {
    edits.emplace_back([=](Draft& edited) {
      for (std::size_t removed = 0; removed < count; ++removed) {
        remove_state(edited, edited.state_count() - 1);
      }
    });
  }
  for (std::size_t state = draft.state_count(); draft.state_count() > 1 && state-- > 0;) {
    edits.emplace_back([=](Draft& edited) { remove_state(edited, state); });
  }
  for (std::size_t action = draft.action_count(); draft.action_count() > 1 && action-- > 0;) {
    edits.emplace_back([=](Draft& edited) { remove_action(edited, action); });
  }
  for (const ChoiceEdit edit : kChoiceEdits) {
    edits.emplace_back([=](Draft& edited) {
      edited.for_each_choice([&](std::size_t, std::size_t, Draft::Choice& choice) { edit(choice); });
    });
  }
  if (draft.state_count() * draft.state_count() * draft.action_count() > kMostRatesToEdit) {
    return edits;
  }
  for (const std::size_t state : indices(draft.state_count())) {
    for (const std::size_t action : indices(draft.action_count())) {
      for (const ChoiceEdit edit : kChoiceEdits) {
        if (draft.choices[state][action]) {
          edits.emplace_back([=](Draft& edited) { edit(edited.choices[state][action].value()); });
        }
      }
    }
  }
  add_number_edits(draft, edits);
  return edits;
}

std::optional<Draft> simplified(const Draft& draft, const Edit& edit) {
  Draft edited = draft;
  edit(edited);
  return edited.is_valid() && complexity(edited) < complexity(draft) ? std::optional(std::move(edited)) : std::nullopt;
}

Draft shrink_draft(Draft draft, const std::function<bool(const Draft&)>& still_fails) {
  for (bool changed = true; changed;) {
    changed = false;
    std::vector<Edit> edits = simplifying_edits(draft);
    for (std::size_t index = 0; index < edits.size(); ++index) {
      for (std::optional<Draft> candidate;
           index < edits.size() && (candidate = simplified(draft, edits[index])) && still_fails(*candidate);) {
        const bool is_smaller =
            candidate->state_count() + candidate->action_count() < draft.state_count() + draft.action_count();
        draft = std::move(*candidate);
        edits = simplifying_edits(draft);
        index = is_smaller ? 0 : index;
        changed = true;
      }
    }
  }
  return draft;
}

}  // namespace certmdp
