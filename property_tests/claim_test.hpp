#pragma once

// How the families of this folder try a claim. `testing::models` draws each rate, reward, weight and setting as a small
// whole number, and `check_claim` judges the model by the claim's statement in core/claims.

#include <rapidcheck.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <optional>
#include <string>

#include "certmdp/api/arrays_tree.hpp"
#include "certmdp/core/claims/catalogue.hpp"
#include "certmdp/core/claims/finding.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/generate/draws.hpp"
#include "certmdp/support/text.hpp"
#include "certmdp/testing.hpp"
#include "property_tests/variants/variants.hpp"

namespace certmdp {

inline constexpr std::size_t kModelsPerClaim = 200;

struct ClaimTrial {
  /// The models that met the hypotheses, and on which the claim holds. An overlap is no proof, and does not count.
  std::size_t held = 0;
  std::size_t undecided = 0;
  /// What the first model on which it fails shrinks to.
  std::optional<Arrays> smallest_failure;
};

inline Finding finding_on(const Claim& claim, const Arrays& model) {
  return check_claim(claim, load_tree(arrays_tree(model), {}).problem);
}

/// The models depend only on the claim's id and on Catch2's --rng-seed, which is 0 by default.
inline ClaimTrial try_claim(const Claim& claim, const rc::Gen<Arrays>& models) {
  const std::uint64_t seed = mixed_seed(Catch::rngSeed(), stable_hash(claim.text.id));
  const auto fails = [&](const Arrays& model) { return finding_on(claim, model).outcome == Outcome::fails; };
  ClaimTrial trial;
  for (std::size_t number = 0; number < kModelsPerClaim && !trial.smallest_failure; ++number) {
    const rc::Shrinkable<Arrays> drawn = models(rc::Random(mixed_seed(seed, number)), rc::kNominalSize);
    const Outcome outcome = finding_on(claim, drawn.value()).outcome;
    trial.held += outcome < Outcome::overlap_only ? 1 : 0;
    trial.undecided += outcome == Outcome::undecided ? 1 : 0;
    if (outcome == Outcome::fails) {
      trial.smallest_failure = rc::shrinkable::findLocalMin(drawn, fails).first;
    }
  }
  return trial;
}

/// No model refutes the claim or leaves it undecided, and at least a third meet its hypotheses.
inline void check_holds(const std::string& id, const rc::Gen<Arrays>& models) {
  INFO(id);
  const Claim& claim = claim_named(id);
  const ClaimTrial trial = try_claim(claim, models);
  if (trial.smallest_failure) {
    FAIL(finding_on(claim, *trial.smallest_failure).detail << "\non " << rc::toString(*trial.smallest_failure));
  }
  CHECK(trial.undecided == 0);
  CHECK(trial.held >= kModelsPerClaim / 3);
}

/// The same models refute a false claim. Returns the counterexample after shrinking.
inline Arrays smallest_counterexample(const Claim& claim, const rc::Gen<Arrays>& models) {
  INFO(claim.text.id);
  const ClaimTrial trial = try_claim(claim, models);
  REQUIRE(trial.smallest_failure.has_value());
  REQUIRE(finding_on(claim, *trial.smallest_failure).outcome == Outcome::fails);
  return *trial.smallest_failure;
}

/// One of variants/.
inline Claim wrong_variant(const std::string& id) {
  const std::vector<Entry> entries = variant_entries();
  const auto found = std::ranges::find(entries, id, [](const Entry& entry) { return entry.claim.text.id; });
  REQUIRE(found != entries.end());
  return found->claim;
}

}  // namespace certmdp
