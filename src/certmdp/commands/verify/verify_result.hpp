#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "certmdp/commands/verify/case_tally.hpp"
#include "certmdp/core/claims/entry.hpp"
#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

inline constexpr std::size_t kMostVerifyCases = 1'000'000'000;

/// All that a run depends on, so that `merge` can finish what its shards began.
struct VerifyPlan : ResultHead {
  std::uint64_t seed = 1;
  /// For each sampled entry.
  std::size_t cases = 1000;
  /// Globs of ids; none selects every entry.
  std::vector<std::string> selection;
  bool use_filter = true;
  std::optional<long> cap_bits;
  /// The certificates' largest size, such as "5x3".
  std::string proof_size;
};

/// An entry's `Evidence`, without its witness.
struct DirectCheck {
  Standing verdict = Standing::undecided;
  std::string summary;
  std::vector<std::pair<std::string, std::string>> facts;
};

struct DirectOutcome {
  DirectCheck check;
  std::optional<ClaimWitness> witness;
};

/// What one task of a run found.
using VerifyOutcome = std::variant<CaseTally, DirectOutcome>;

struct VerifiedClaim {
  ClaimText text;
  EntryKind kind = EntryKind::claim;
  Standing verdict = Standing::undecided;
  Standing expected = Standing::tested;
  /// Its witness may be that of the direct check.
  CaseTally tally;
  std::optional<DirectCheck> evidence;
  std::uint64_t seed = 1;
  /// The command that checks this claim again.
  std::string replay;

  [[nodiscard]] bool is_as_expected() const { return verdict == expected; }
  /// Something went wrong, which is worse than being undecided.
  [[nodiscard]] bool is_failure() const { return verdict != expected && verdict != Standing::undecided; }
};

struct VerifyResult : VerifyPlan {
  std::vector<VerifiedClaim> claims;
  /// Only a run of the whole catalogue has them.
  std::optional<Document> illustrations;
};

void map_json(const JsonSlot& json, VerifyPlan& plan);
void map_json(const JsonSlot& json, VerifyOutcome& outcome);
void map_json(const JsonSlot& json, VerifyResult& result);

}  // namespace certmdp
