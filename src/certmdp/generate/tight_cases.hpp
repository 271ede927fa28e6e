#pragma once

#include "certmdp/core/model/draft.hpp"
#include "certmdp/generate/draws.hpp"

namespace certmdp {

// Each changes a dense draft so that every slack term of its bound vanishes.

/// Exactly tight where π = μ; otherwise the worst-case reward is irrational, and is rounded to 20 digits.
void make_reward_bound_tight(Draft& draft, Draws& draws);
void make_global_bound_tight(Draft& draft, Draws& draws);
void make_local_bound_tight(Draft& draft, Draws& draws);
void make_uniform_bound_tight(Draft& draft, Draws& draws);
/// The local bound with changed rates: state 0 leads to absorbing states, whose shares change. With only one of those
/// to lead to, it is nearly tight. The reference is not uniform.
void make_path_term_tight(Draft& draft, Draws& draws);

/// One of the first four, with the perturbed model moved by a little.
void make_some_bound_nearly_tight(Draft& draft, Draws& draws);

}  // namespace certmdp
