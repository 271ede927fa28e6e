#pragma once

#include "certmdp/commands/falsify/search.hpp"
#include "certmdp/formats/json/json.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp::conjecture {

/// What `falsify` reports after a search.
Json search_result(const Conjecture& conjecture, const SearchSettings& settings);

/// The same for one given case.
Json replay_result(const Conjecture& conjecture, LoadedCase input, long cap_bits);

}  // namespace certmdp::conjecture
