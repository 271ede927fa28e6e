#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/files/text_lines.hpp"

namespace certmdp {

/// A model as a model checker lists it. A state's choices become its actions 0, 1, ….
struct ExplicitModel {
  struct Choice {
    /// Target and rate, in the order of the file. A loop is kept here, since rewards can be earned on it.
    std::vector<std::pair<std::uint32_t, Rational>> jumps;
    Rational reward_rate;

    [[nodiscard]] Rational exit_rate() const;
  };

  std::vector<std::vector<Choice>> states;
  std::vector<std::size_t> initial_states;
  bool has_rewards = false;
  std::vector<std::string> notices;
};

/// A state without a choice gets one that stays. Several initial states get equal probabilities.
CaseParts to_case_parts(const ExplicitModel& model);

/// Refuses a kind of model that is not a CTMC or a CTMDP, unless it is a DTMC or an MDP and `as_rates` is set.
void require_continuous_time(std::string_view type, bool as_rates);

/// Refuses a DRN or .tra text whose first jumps have intervals, whatever type it claims to have.
void require_no_intervals(std::string_view text);

/// Refuses a model beyond the limits, in which some state has `actions` choices.
void require_room(std::size_t states, std::size_t actions);

Rational parse_rate(std::string_view text);
/// An index below `count`.
std::uint32_t parse_index(std::string_view text, std::size_t count, std::string_view what);
std::size_t parse_state_count(std::string_view text);
/// A header's number of choices. Refuses one that no model of so many states can have within the limits.
std::size_t parse_choice_count(std::string_view text, std::size_t states);

}  // namespace certmdp
