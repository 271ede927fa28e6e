#pragma once

#include "certmdp/core/claims/claim.hpp"

namespace certmdp {

/// The baseline's total rate of jumps, by pair.
Balls exit_rates(const Evaluation& evaluation);

/// Let events come at `event_rates`, by pair and at least the exit rates; one that is no jump leaves the state as it
/// is. Let an action be drawn at each and held until the next. States that d(s)·π(a|s) solves the balance equation of
/// that process on pairs, which has only one solution.
void state_held_occupancy(const Evaluation& evaluation, const Balls& event_rates, Conditions& conditions);

}  // namespace certmdp
