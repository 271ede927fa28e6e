#pragma once

#include "certmdp/commands/falsify/falsify_result.hpp"
#include "certmdp/commands/falsify/search.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp::conjecture {

/// What `falsify` reports after a search.
FalsifyResult search_result(const Conjecture& conjecture, const SearchSettings& settings);

/// The same for one given case.
FalsifyResult replay_result(const Conjecture& conjecture, LoadedCase input, long cap_bits);

}  // namespace certmdp::conjecture
