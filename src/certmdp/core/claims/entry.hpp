#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certmdp/core/claims/claim.hpp"
#include "certmdp/core/model/draft.hpp"

namespace certmdp {

enum class Standing { proved, tested, undecided, refuted };

inline std::string_view to_string(Standing standing) {
  constexpr std::array<std::string_view, 4> kNames{"proved", "tested", "undecided", "refuted"};
  return kNames.at(static_cast<std::size_t>(standing));
}

/// The label of the fact that says what a certificate leaves to the random cases.
constexpr const char* kOnlyTestedLabel = "Only tested";

/// The outcome of a check other than random cases: a proof, a fixed witness, a simulation.
struct Evidence {
  Standing standing = Standing::undecided;
  /// One line: what was checked, and at which sizes.
  std::string summary;
  /// Label and text, for the report: what is assumed, what is trusted, the figures.
  std::vector<std::pair<std::string, std::string>> facts;
  std::optional<Draft> witness;
};

enum class EntryKind { claim, invariance, proof_step, erratum, correction, wrong_variant, statistical, foundation };

inline std::string_view to_string(EntryKind kind) {
  constexpr std::array<std::string_view, 8> kNames{"claim",      "invariance",    "proof_step",  "erratum",
                                                   "correction", "wrong_variant", "statistical", "foundation"};
  return kNames.at(static_cast<std::size_t>(kind));
}

/// One line of `verify`. Its verdict is computed from the random cases and the direct check, whichever it has,
/// and only then compared with `expected`.
struct Entry {
  /// `state` may be empty if the entry is not `sampled`. If it is not empty, `check --claim` can replay it.
  Claim claim;
  EntryKind kind = EntryKind::claim;
  Standing expected = Standing::tested;
  /// Whether the claim runs on random cases.
  bool sampled = true;
  /// Takes the run's seed. Direct checks run one at a time, on one thread, so they may use GiNaC.
  std::function<Evidence(std::uint64_t seed)> direct;
};

}  // namespace certmdp
