#include "certmdp/formats/explicit/tra_rewards.hpp"

#include <algorithm>
#include <map>

#include "certmdp/formats/explicit/tra_rows.hpp"

namespace certmdp {
namespace {

class RewardReader {
 public:
  RewardReader(const TraSection& section, TraModel& tra)
      : kind_(section.kind),
        allows_bare_states_(allows_bare_states(section.text)),
        tra_(tra),
        states_(tra.model.states),
        has_state_reward_(states_.size()) {}

  void read_line(const TextLine& line) {
    const Words words = row_words(line.text);
    if (!std::exchange(has_started_, true) && is_header(words)) {
      read_header(words);
    } else if (is_row_form(words) || (words.size() == 1 && allows_bare_states_ && count_.is_promised())) {
      read_row_of_rewards(line, words.front());
    } else {
      read_row(words, line.number);
    }
  }

  std::size_t finish() {
    if (!has_started_) {
      refuse("the file is empty");
    }
    count_.require_kept();
    for (const auto& [state, lines] : lines_of_state_) {
      if (lines != states_[state].size()) {
        refuse("state {} has {} choices, so it needs as many lines, with the state alone for a choice without rewards",
               state, states_[state].size());
      }
    }
    for (const auto& [pair, rows] : jump_rows_) {
      add_jump_rewards(pair.first, states_[pair.first][pair.second], rows);
    }
    return rows_;
  }

 private:
  using Words = std::vector<std::string_view>;
  struct JumpRow {
    std::uint32_t target;
    Rational reward;
    std::size_t line;
  };

  /// Storm's files have none. PRISM's starts with the number of states, which is no state's index.
  [[nodiscard]] bool is_header(const Words& words) const {
    return !tra_.is_from_storm || kind_ != TraSection::Kind::unknown || words.front() == std::to_string(states_.size());
  }

  void read_header(const Words& words) {
    if (words.size() != 2 && words.size() != 3) {
      refuse("the first line must give the number of states, of choices for an MDP, and of rows");
    }
    count_.promise(words.back());
    if (parse_state_count(words.front()) != states_.size()) {
      refuse("these rewards are for {} states, but the model has {}", excerpt(words.front()), states_.size());
    }
  }

  /// With choices, each line is the state's next one.
  void read_row_of_rewards(const TextLine& line, std::string_view state_text) {
    const std::uint32_t state = parse_index(state_text, states_.size(), "the state");
    const std::string choice = tra_.has_choices ? std::to_string(lines_of_state_[state]++) : "";
    for_each_entry(line.text, [&](std::string_view target, std::string_view reward) {
      read_row(tra_.has_choices ? Words{state_text, choice, target, reward} : Words{state_text, target, reward},
               line.number);
    });
  }

  void read_row(const Words& words, std::size_t line) {
    const std::string_view jump_fields = tra_.has_choices ? "choice, next state" : "next state";
    if (words.size() != 2 && words.size() != (tra_.has_choices ? 4 : 3)) {
      refuse("a row is: state, reward; or: state, {}, reward", jump_fields);
    }
    const bool is_for_state = words.size() == 2;
    const auto kind = is_for_state ? TraSection::Kind::state_rewards : TraSection::Kind::jump_rewards;
    if (kind_ != TraSection::Kind::unknown && kind_ != kind) {
      refuse("the file holds {} rewards, so a row is: state, {}reward", is_for_state ? "transition" : "state",
             is_for_state ? fmt::format("{}, ", jump_fields) : "");
    }
    kind_ = kind;
    count_.add_row();
    ++rows_;
    const std::uint32_t state = parse_index(words[0], states_.size(), "the state");
    Rational reward = parse_rational(words.back());
    if (is_for_state) {
      add_state_reward(state, reward);
      return;
    }
    const std::size_t choice = tra_.has_choices ? parse_index(words[1], states_[state].size(), "the choice") : 0;
    const std::uint32_t target = parse_index(words[words.size() - 2], states_.size(), "the next state");
    jump_rows_[{state, choice}].push_back({target, std::move(reward), line});
  }

  void add_state_reward(std::size_t state, const Rational& reward) {
    if (has_state_reward_[state]) {
      refuse("state {} has a reward already; to add rewards up, give each file its own --rewards", state);
    }
    has_state_reward_[state] = true;
    for (ExplicitModel::Choice& choice : states_[state]) {
      choice.reward_rate += reward;
    }
  }

  static void add_jump_rewards(std::size_t state, ExplicitModel::Choice& choice, const std::vector<JumpRow>& rows) {
    std::map<std::uint32_t, std::vector<const JumpRow*>> rows_to;
    for (const JumpRow& row : rows) {
      rows_to[row.target].push_back(&row);
    }
    std::map<std::uint32_t, std::vector<const Rational*>> rates_to;
    for (const auto& [target, rate] : choice.jumps) {
      rates_to[target].push_back(&rate);
    }
    for (const auto& [target, own_rows] : rows_to) {
      const std::vector<const Rational*>& rates = rates_to[target];
      if (rates.size() != own_rows.size()) {
        refuse("line {}: {}", own_rows.back()->line, mismatch(state, target, rates.size(), own_rows.size()));
      }
      for (const std::size_t index : indices(rates.size())) {
        choice.reward_rate += own_rows[index]->reward * *rates[index];
      }
    }
  }

  static std::string mismatch(std::size_t state, std::size_t target, std::size_t jumps, std::size_t rows) {
    if (jumps == 0) {
      return fmt::format("the model has no jump from state {} to state {}", state, target);
    }
    if (rows > jumps) {
      return fmt::format("there are more rewards than jumps from state {} to state {}", state, target);
    }
    return fmt::format(
        "the model has {} jumps from state {} to state {}, and this reward fits more than one of them; give a row for "
        "each jump, in the model's order, with 0 where there is no reward",
        jumps, state, target);
  }

  TraSection::Kind kind_;
  bool allows_bare_states_;
  const TraModel& tra_;
  std::vector<std::vector<ExplicitModel::Choice>>& states_;
  std::vector<bool> has_state_reward_;
  /// By state and choice.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<JumpRow>> jump_rows_;
  /// In row form, for a model with choices.
  std::map<std::size_t, std::size_t> lines_of_state_;
  bool has_started_ = false;
  RowCount count_;
  std::size_t rows_ = 0;
};

}  // namespace

std::size_t add_tra_rewards(const TraSection& section, TraModel& tra) {
  RewardReader reader(section, tra);
  section.for_each_row([&](const TextLine& line) { reader.read_line(line); });
  tra.model.has_rewards = true;
  return reader.finish();
}

}  // namespace certmdp
