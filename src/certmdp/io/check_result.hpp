#pragma once

#include "certmdp/claims/claim.hpp"
#include "certmdp/io/json.hpp"
#include "certmdp/io/load.hpp"
#include "certmdp/numeric/verdict.hpp"

namespace certmdp {

struct CheckRequest {
  long digits = 20;
  std::optional<long> cap_bits;
  /// Whether to assess the robust sets.
  bool with_sets = true;
  std::vector<const Claim*> claims;
};

/// What `check` reports: the model's place in each robust set, and each claim on this model.
Json check_result(const LoadedCase& input, const CheckRequest& request);

/// "in", "out" or "undecided".
std::string_view membership_word(Verdict inside);

/// The id, source, statement and formula.
Json claim_text_to_json(const ClaimText& text);

}  // namespace certmdp
