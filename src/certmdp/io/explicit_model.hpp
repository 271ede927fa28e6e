#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "certmdp/model/case_parts.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

/// A model as a model checker lists it. A state's choices become its actions 0, 1, ….
struct ExplicitModel {
  struct Choice {
    /// Target and rate. A loop is kept here, since rewards can be earned on it.
    std::vector<std::pair<std::uint32_t, Rational>> jumps;
    Rational reward_rate;

    [[nodiscard]] Rational exit_rate() const;
  };

  std::vector<std::vector<Choice>> states;
  std::vector<std::size_t> initial_states;
  bool has_rewards = false;
};

/// A state without a choice gets one that stays. Several initial states get equal probabilities.
CaseParts to_case_parts(const ExplicitModel& model);

/// Refuses a kind of model that is not a CTMC, unless it is a DTMC or an MDP and `as_rates` is set.
void require_continuous_time(std::string_view type, bool as_rates);

Rational parse_rate(std::string_view text);
/// An index below `count`.
std::uint32_t parse_index(std::string_view text, std::size_t count, std::string_view what);
std::size_t parse_state_count(std::string_view text);

/// The parts of a line between blanks.
std::vector<std::string_view> words_of(std::string_view line);

/// Calls `read(line)` for each trimmed line that is not empty, and puts the line's number in front of a refusal.
template <typename Read>
void for_each_line(std::string_view text, Read read) {
  std::size_t number = 0;
  for (const std::string_view line : lines_of(text)) {
    ++number;
    try {
      if (!trimmed(line).empty()) {
        read(trimmed(line));
      }
    } catch (const InputError& error) {
      refuse("line {}: {}", number, error.what());
    }
  }
}

}  // namespace certmdp
