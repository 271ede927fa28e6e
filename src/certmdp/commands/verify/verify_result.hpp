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
/// A wrong variant stops at its first witness, so a large budget costs nothing.
inline constexpr std::size_t kVariantCases = 10'000;

/// The Coq sources of a formal run.
struct FormalPlan {
  std::vector<Source> files;
  /// The files of definitions and statements that are not this release's. Only --proofs can give any.
  std::vector<std::string> changed_statements;
};

/// All that a run depends on, so that `merge` can finish what its shards began.
struct VerifyPlan : ResultHead {
  std::uint64_t seed = 1;
  /// For each sampled entry.
  std::size_t cases = 1000;
  /// A wrong variant may take this many, if that is more. Only a shard saves it; those of 1.0 and 1.1 have none.
  std::size_t variant_cases = 0;
  /// Globs of ids; none selects every entry.
  std::vector<std::string> selection;
  bool use_filter = true;
  std::optional<long> cap_bits;
  /// The certificates' largest size, such as "5x3".
  std::string proof_size;
  std::optional<FormalPlan> formal;
  /// The folder that --proofs names, with a hash of its files' hashes. Saved as "inputs", whose names may differ
  /// between shards.
  std::optional<Source> proof_folder;

  /// Then Coq's theorems need not be the claims.
  [[nodiscard]] bool has_changed_statements() const { return formal && !formal->changed_statements.empty(); }
};

/// The head of a shard. Its outcomes belong to the tasks of these entries, whatever a later catalogue holds.
struct VerifyShardHead : VerifyPlan {
  /// Release 1.0 did not save them.
  std::optional<std::vector<std::string>> entry_ids;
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

/// A theorem that Coq accepted.
struct FormalProof {
  std::string theorem;
  /// As `Print Assumptions` names them.
  std::vector<std::string> axioms;
};

/// A theorem that Coq did not accept.
struct FormalFault {
  std::string theorem;
  std::string cause;
};

struct CoqOutcome {
  /// Nothing if no entry of the run has a theorem, so that Coq was not run.
  std::optional<std::string> version;
  std::vector<FormalProof> proofs;
  std::vector<FormalFault> faults;
};

/// What one task of a run found. A formal run has one task more than `plan_tasks` lists: Coq's, which is the last.
using VerifyOutcome = std::variant<CaseTally, DirectOutcome, CoqOutcome>;

struct VerifiedClaim {
  ClaimText text;
  EntryKind kind = EntryKind::claim;
  Standing verdict = Standing::undecided;
  Standing expected = Standing::tested;
  /// Its witness may be that of the direct check.
  CaseTally tally;
  std::optional<DirectCheck> evidence;
  /// In a formal run, a claim that has a theorem has one of these two.
  std::optional<FormalProof> formal;
  std::optional<FormalFault> formal_fault;
  /// Whether `formal` is a theorem about other statements than ours. It follows from the plan, and is not saved.
  bool is_theorem_foreign = false;
  std::uint64_t seed = 1;
  /// The command that checks this claim again.
  std::string replay;

  /// As with a rejected proof, the claim is then undecided unless it is refuted.
  void discount_foreign_theorem(const VerifyPlan& plan) {
    is_theorem_foreign = formal && plan.has_changed_statements();
    if (is_theorem_foreign && verdict != Standing::refuted) {
      verdict = Standing::undecided;
    }
  }

  [[nodiscard]] bool is_as_expected() const { return verdict == expected && !formal_fault && !is_theorem_foreign; }
  /// Something went wrong, which is worse than being undecided.
  [[nodiscard]] bool is_failure() const {
    return formal_fault || (verdict != expected && verdict != Standing::undecided);
  }
};

struct VerifyResult : VerifyPlan {
  std::vector<VerifiedClaim> claims;
  /// Only a run of the whole catalogue has them.
  std::optional<Document> illustrations;
  std::optional<std::string> coq_version;
};

void map_json(const JsonSlot& json, VerifyShardHead& head);
void map_json(const JsonSlot& json, VerifyOutcome& outcome);
void map_json(const JsonSlot& json, VerifyResult& result);

}  // namespace certmdp
