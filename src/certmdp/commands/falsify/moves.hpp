#pragma once

#include <map>
#include <optional>
#include <set>

#include "certmdp/generate/draft_numbers.hpp"
#include "certmdp/generate/draws.hpp"
#include "certmdp/generate/shrink.hpp"

namespace certmdp::conjecture {

using Role = DraftNumber::Role;
using Roles = std::set<Role>;

/// A line through a draft: at the distance t, each listed number is multiplied by exp(t·weight). That keeps signs
/// and zeros, and crosses orders of magnitude quickly. The keys are places in `numbers_of`.
using Direction = std::map<std::size_t, double>;

/// Nothing if a number would leave the range that the search keeps to.
std::optional<Draft> moved(Draft draft, const Direction& direction, double distance);

Direction random_direction(Draft draft, const Roles& roles, Draws& draws);

/// The line from one draft through another of its shape, which is at the distance 1.
Direction direction_between(Draft from, Draft to);

/// Lines that change many numbers together, in ways that keep a near equality; then those that keep equal numbers
/// equal; then some for one number or one pair of twins, in a random order.
std::vector<Direction> directions_for(Draft draft, const Roles& roles, Draws& draws);

/// The draft with one number, its equals, or all of its role, set to something that no line reaches: zero, the other
/// sign, another number of the draft, or a number that the conjecture mentions.
Draft jumped(Draft draft, const Roles& roles, const std::vector<Rational>& literals, Draws& draws);

/// Nothing if the edit changes nothing, or leaves a draft that the search may not try.
std::optional<Draft> edited_draft(const Draft& draft, const Edit& edit);

/// With one more state, which nothing reaches, or with an action split in two. Neither changes most quantities.
Draft with_another_state(Draft draft);
Draft with_another_action(Draft draft);
/// With a twin of the state, which has the same start and the same jumps in and out.
Draft with_twin_state(Draft draft, std::size_t state);
/// With a new last state, which is to the old last one what that is to the one before it.
Draft with_longer_chain(Draft draft);

}  // namespace certmdp::conjecture
