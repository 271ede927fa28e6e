#pragma once

#include <optional>
#include <string>

#include "certmdp/core/claims/claim.hpp"
#include "certmdp/core/theory/evaluations.hpp"

namespace certmdp {

/// From the strongest outcome to the weakest; a claim's outcome is that of its weakest condition.
enum class Outcome {
  /// The enclosures of the two sides are apart.
  by_enclosure,
  /// The two sides are equal in exact arithmetic.
  exact_tie,
  /// The sides overlap, and their difference overlaps a sum of terms that cannot be negative.
  by_slack_terms,
  /// An equality whose sides overlap to many digits. That is no proof.
  overlap_only,
  undecided,
  fails,
  not_applicable,
};

std::string_view to_string(Outcome outcome);

struct Finding {
  Outcome outcome = Outcome::undecided;
  /// The hypothesis that is not met, or the weakest condition with its two sides.
  std::string detail;
  /// The least slack of the claim's leading inequality, if it has one.
  std::optional<Ball> slack;
  /// For `overlap_only`: the digits to which the two sides are known to agree.
  long overlap_digits = 0;
  /// For `not_applicable`.
  std::optional<SkipReason> skipped = std::nullopt;
};

/// Raises the precision until the claim is settled on this case, or the cap is reached.
Finding check_claim(const Claim& claim, const Evaluations& evaluations, std::optional<long> cap_bits = {});

}  // namespace certmdp
