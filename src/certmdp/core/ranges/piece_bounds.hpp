#pragma once

#include <span>

#include "certmdp/core/ranges/fixed_policy.hpp"
#include "certmdp/core/ranges/piece_chain.hpp"

// Each bound holds at every valid point of the piece.
namespace certmdp {

/// Of the least of one or more forms.
LowerBound least_form_bound(PieceValues& values, std::span<const FormId> forms);

/// Of the function that is 1 where every requirement is met and otherwise 0, at invalid points too.
LowerBound validity_bound(PieceValues& values, std::span<const FormId> requirements);
/// Null if each is certainly met.
const FormId* first_in_doubt(PieceValues& values, std::span<const FormId> requirements);
bool is_surely_invalid(const FormBox& box, const Point& point, std::span<const FormId> requirements);

/// Of the policy's value: the least mean reward over r, which holds however wide the piece and whatever its rates.
LowerBound least_reward_bound(const FixedPolicy& policy, PieceValues& values);

/// Of the policy's value, whatever the guess and the cover's y.
LowerBound value_floor(const FixedPolicy& policy, const PieceChain& chain, const PieceChain::Guess& guess,
                       const PieceChain::Cover& cover);
/// A maps the constant 1 to r, so this constant makes up the shortfall of y.
Interval missing_constant(const FixedPolicy& policy, const PieceChain::Cover& cover);
/// The mean under the start.
Bounded from_start(const FixedPolicy& policy, const std::vector<double>& by_state);

}  // namespace certmdp
