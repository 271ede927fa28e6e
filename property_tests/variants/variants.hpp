#pragma once

#include <vector>

#include "certmdp/core/claims/entry.hpp"

namespace certmdp {

/// A plausible but false version of a claim, written in the language of `falsify`.
struct Variant {
  /// Without the prefix "wrong-".
  std::string name;
  /// The id of the true claim.
  std::string original;
  std::string mistake;
  /// Comparisons by >=, <= or ==, alone or under all(…).
  std::string claim;
  std::vector<std::string> lets = {};
};

std::vector<Variant> bound_variants();
std::vector<Variant> lemma_variants();

/// Each is expected to be refuted by the random cases that test the true claims.
std::vector<Entry> variant_entries();

}  // namespace certmdp
