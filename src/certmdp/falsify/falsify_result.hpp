#pragma once

#include "certmdp/falsify/search.hpp"
#include "certmdp/io/json.hpp"
#include "certmdp/io/load.hpp"

namespace certmdp::conjecture {

/// What `falsify` reports after a search.
Json search_result(const Conjecture& conjecture, const SearchSettings& settings);

/// The same for one given case.
Json replay_result(const Conjecture& conjecture, LoadedCase input, long cap_bits);

}  // namespace certmdp::conjecture
