#pragma once

#include <rapidcheck/Gen.h>

#include "certmdp/core/model/draft.hpp"

namespace certmdp {

/// Valid cases of one of `case_families()`, up to 6 states and 4 actions as RapidCheck's size grows. They shrink
/// by their size first, and then edit by edit. Drawing from it uses none of RapidCheck's global state.
rc::Gen<Draft> drafts_of(std::size_t family);

/// The same with 7 to 60 states and up to 12 actions, which other solvers take. The family must be one that may be
/// large.
rc::Gen<Draft> large_drafts_of(std::size_t family);

}  // namespace certmdp
