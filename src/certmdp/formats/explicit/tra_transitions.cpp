#include "certmdp/formats/explicit/tra_transitions.hpp"

#include <algorithm>
#include <array>

#include "certmdp/core/model/distribution.hpp"
#include "certmdp/formats/explicit/tra_rows.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

class TransitionReader {
 public:
  TransitionReader(const TraSection& section, bool as_rates)
      : type_(section.name), as_rates_(as_rates), in_row_form_(allows_bare_states(section.text)) {
    if (!type_.empty()) {
      require_continuous_time(type_, as_rates);
    }
  }

  void read_line(std::string_view line) {
    const Words words = row_words(line);
    if (!std::exchange(has_header_, true)) {
      is_storm_heading(line) ? read_storm_header(line) : read_prism_header(words);
    } else if (is_row_form(words) || (words.size() == 1 && in_row_form_)) {
      read_row_of_jumps(line, words.front());
    } else {
      read_jump(words);
    }
  }

  TraModel finish() {
    if (states().empty()) {
      refuse("{}", has_header_ ? "the file has no transitions" : "the file is empty");
    }
    count_.require_kept();
    if (type_.empty() && !as_rates_) {
      question_probabilities();
    }
    for (auto& choices : states()) {
      choices.resize(std::max<std::size_t>(choices.size(), 1));
    }
    return std::move(tra_);
  }

 private:
  using Words = std::vector<std::string_view>;

  std::vector<std::vector<ExplicitModel::Choice>>& states() { return tra_.model.states; }

  void read_storm_header(std::string_view type) {
    type_ = type;
    require_continuous_time(type, as_rates_);
    tra_.is_from_storm = true;
    in_row_form_ = false;
    tra_.has_choices = in_lower_case(type).ends_with("mdp");
  }

  void read_prism_header(const Words& words) {
    if ((words.size() != 2 && words.size() != 3) || !starts_with_digit(words.front())) {
      refuse(
          "the first line must give the number of states, of choices for an MDP, and of rows; or, as Storm has it, "
          "the model's type{}",
          words.size() == 4 ? ". Four numbers are a POMDP's, which cannot be read" : "");
    }
    count_.promise(words.back());
    const std::size_t state_count = parse_state_count(words.front());
    tra_.has_choices = words.size() == 3;
    if (tra_.has_choices) {
      if (type_.empty()) {
        require_continuous_time("MDP", as_rates_);
      }
      parse_choice_count(words[1], state_count);
    }
    states().resize(state_count);
  }

  /// In Storm's form, the largest index gives the number of states.
  std::uint32_t state_index(std::string_view text, std::string_view what) {
    if (!tra_.is_from_storm) {
      return parse_index(text, states().size(), what);
    }
    const std::uint32_t state = parse_index(text, limits::kStates, fmt::format("{}, which has a limit", what));
    if (state >= states().size()) {
      require_room(state + 1, most_choices_);
      states().resize(state + 1);
    }
    return state;
  }

  ExplicitModel::Choice& choice_of(std::size_t state, std::size_t choice) {
    auto& choices = states()[state];
    if (choice == choices.size()) {
      most_choices_ = std::max(most_choices_, choice + 1);
      require_room(states().size(), most_choices_);
      choices.emplace_back();
    }
    return choices[choice];
  }

  void read_jump(const Words& words) {
    const std::size_t target_at = tra_.has_choices ? 2 : 1;
    // In a chain, a number in the label's place shows a row that has a choice, or a rate that has a blank in it.
    const bool has_stray_number = !tra_.has_choices && words.size() == 4 &&
                                  (starts_with_digit(words.back()) || words.back().find_first_of(".,/-") == 0);
    if (words.size() < target_at + 2 || words.size() > target_at + 3 || has_stray_number) {
      refuse("a row is: state, {}next state, rate, and perhaps a label{}", tra_.has_choices ? "choice, " : "",
             has_stray_number ? " that is no number; the first line announces no choices" : "");
    }
    const std::uint32_t state = state_index(words[0], "the state");
    const std::size_t choice = tra_.has_choices ? parse_index(words[1], states()[state].size() + 1, "the choice") : 0;
    const std::uint32_t target = state_index(words[target_at], "the next state");
    choice_of(state, choice).jumps.emplace_back(target, parse_rate(words[target_at + 1]));
    count_.add_row();
  }

  /// With choices, each line is the state's next one.
  void read_row_of_jumps(std::string_view line, std::string_view state_text) {
    in_row_form_ = true;
    const std::uint32_t state = state_index(state_text, "the state");
    const std::size_t choice = tra_.has_choices ? states()[state].size() : 0;
    for_each_entry(line, [&](std::string_view target_text, std::string_view rate) {
      const std::uint32_t target = state_index(target_text, "the next state");
      choice_of(state, choice).jumps.emplace_back(target, parse_rate(rate));
      count_.add_row();
    });
  }

  void question_probabilities() {
    const auto is_absorbing = [](const auto& choices) { return choices.empty(); };
    const auto may_be_stochastic = [](const auto& choices) {
      return choices.empty() || within_rounding(choices.front().exit_rate(), 1);
    };
    if (std::ranges::all_of(states(), is_absorbing) || !std::ranges::all_of(states(), may_be_stochastic)) {
      return;
    }
    if (std::ranges::none_of(states(), is_absorbing)) {
      refuse(
          "the file does not say what it is, and every row sums to 1 as in a discrete-time chain; --as-rates reads the "
          "numbers as rates");
    }
    tra_.model.notices.emplace_back(
        "the file does not say what it is, and the jumps of each state that has any sum to 1, as probabilities do; "
        "they were read as rates");
  }

  std::string_view type_;
  bool as_rates_;
  bool in_row_form_;
  bool has_header_ = false;
  std::size_t most_choices_ = 1;
  RowCount count_;
  TraModel tra_;
};

}  // namespace

bool is_storm_heading(std::string_view line) {
  constexpr std::array kTypes{"ctmc", "ctmdp", "dtmc", "mdp", "ma", "pomdp"};
  return std::ranges::find(kTypes, in_lower_case(line)) != kTypes.end();
}

TraModel read_tra_transitions(const TraSection& section, bool as_rates) {
  require_no_intervals(section.text);
  TransitionReader reader(section, as_rates);
  section.for_each_row([&](const TextLine& line) { reader.read_line(line.text); });
  return reader.finish();
}

}  // namespace certmdp
