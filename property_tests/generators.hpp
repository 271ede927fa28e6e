#pragma once

#include <rapidcheck/Gen.h>

#include <iosfwd>

#include "certmdp/core/model/draft.hpp"

namespace certmdp {

/// Valid cases of one of `case_families()`, up to 6 states and 4 actions as RapidCheck's size grows. They shrink
/// by their size first, and then edit by edit. Drawing from it uses none of RapidCheck's global state.
rc::Gen<Draft> drafts_of(std::size_t family);

/// Lets RapidCheck print a counterexample as a case file.
std::ostream& operator<<(std::ostream& stream, const Draft& draft);

}  // namespace certmdp
