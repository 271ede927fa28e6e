#pragma once

#include <cstdint>

#include "certmdp/core/claims/claim.hpp"
#include "certmdp/core/model/draft.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {

/// Runs a claim on the random cases numbered from `first` up to `end`, and returns their tally. A number's case
/// depends only on the seed and the claim's id; it is drawn again while a hypothesis does not hold.
/// Stops at the first failure, which it shrinks.
Json run_campaign(const Claim& claim, std::uint64_t seed, std::size_t first, std::size_t end,
                  std::optional<long> cap_bits, bool use_filter);

Json empty_tally();

/// Adds the tally of later cases, unless `total` has ended in a failure.
void add_tally(Json& total, const Json& later);

bool has_failed(const Json& tally);

Json witness_to_json(const Draft& draft, const std::string& detail);

}  // namespace certmdp
