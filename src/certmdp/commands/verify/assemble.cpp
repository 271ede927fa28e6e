#include "certmdp/commands/verify/assemble.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <variant>

#include "certmdp/commands/reproduce/illustrations.hpp"
#include "certmdp/commands/verify/coq_theorems.hpp"
#include "certmdp/commands/verify/tasks.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// Coq can raise a claim that nothing speaks against to `proved`. It never overrules another check.
Standing standing_of(const Entry& entry, const VerifiedClaim& claim, std::size_t wanted_cases) {
  const auto direct_check_is = [&](Standing standing) { return claim.evidence && claim.evidence->verdict == standing; };
  if (claim.tally.has_failed() || direct_check_is(Standing::refuted)) {
    return Standing::refuted;
  }
  const bool lacks_evidence = entry.sampled ? claim.tally.cases < wanted_cases : !claim.evidence && !claim.formal;
  if (claim.tally.undecided > 0 || direct_check_is(Standing::undecided) || lacks_evidence || claim.formal_fault) {
    return Standing::undecided;
  }
  const bool is_proved_by_coq = claim.formal && coq_theorem_of(claim.text.id)->shows == Standing::proved;
  return direct_check_is(Standing::proved) || is_proved_by_coq ? Standing::proved : Standing::tested;
}

std::string replay_command(const std::string& id, const VerifyPlan& plan, std::string_view default_proof_size) {
  std::string command = fmt::format("certmdp verify --claim {} --cases {} --seed {}", id, plan.cases, plan.seed);
  if (plan.cap_bits) {
    command += fmt::format(" --max-bits {}", *plan.cap_bits);
  }
  if (plan.proof_size != default_proof_size) {
    command += " --proof-size " + plan.proof_size;
  }
  if (!plan.use_filter) {
    command += " --no-filter";
  }
  if (plan.formal && coq_theorem_of(id) != nullptr) {
    command += " --formal";
    command += plan.proof_folder ? " --proofs " + shell_quoted(plan.proof_folder->name) : "";
  }
  return command;
}

void add_coq_outcome(VerifiedClaim& claim, const CoqOutcome& coq, const VerifyPlan& plan) {
  const CoqTheorem* const theorem = coq_theorem_of(claim.text.id);
  if (theorem == nullptr) {
    return;
  }
  claim.expected = theorem->shows;
  const auto fault = std::ranges::find(coq.faults, theorem->name, &FormalFault::theorem);
  const auto proof = std::ranges::find(coq.proofs, theorem->name, &FormalProof::theorem);
  if (fault != coq.faults.end()) {
    claim.formal_fault = *fault;
  } else if (proof != coq.proofs.end()) {
    claim.formal = *proof;
  } else {
    claim.formal_fault = {std::string(theorem->name), "the shards have no outcome for it"};
  }
  if (claim.formal && claim.evidence && !plan.has_changed_statements()) {
    // What the certificate leaves to the random cases, Coq has proved.
    std::erase_if(claim.evidence->facts, [](const auto& fact) { return fact.first == kOnlyTestedLabel; });
  }
}

/// Only a saved shard can have an outcome of another kind than its task.
template <typename Found>
const Found& outcome_of_task(const std::vector<VerifyOutcome>& outcomes, std::size_t task) {
  const Found* const found = std::get_if<Found>(&outcomes.at(task));
  if (found == nullptr) {
    refuse("the result is damaged: shard.outcomes has another kind of outcome than task {} needs", task);
  }
  return *found;
}

}  // namespace

std::vector<VerifiedClaim> assemble_claims(const std::vector<Entry>& entries, const VerifyPlan& plan,
                                           const std::vector<VerifyOutcome>& outcomes,
                                           std::string_view default_proof_size) {
  const std::vector<VerifyTask> tasks = plan_tasks(entries, plan);
  if (const std::size_t count = task_count(entries, plan); outcomes.size() != count) {
    refuse("the result is damaged: shard.tasks is {}, but this run has {}", outcomes.size(), count);
  }
  std::vector<VerifiedClaim> claims(entries.size());
  for (const std::size_t task : indices(tasks.size())) {
    VerifiedClaim& claim = claims[tasks[task].entry];
    if (tasks[task].is_direct()) {
      const auto& direct = outcome_of_task<DirectOutcome>(outcomes, task);
      claim.evidence = direct.check;
      claim.tally.witness = direct.witness;
    } else {
      claim.tally.add(outcome_of_task<CaseTally>(outcomes, task));
    }
  }
  for (const std::size_t index : indices(entries.size())) {
    const Entry& entry = entries[index];
    VerifiedClaim& claim = claims[index];
    claim.text = entry.claim.text;
    claim.kind = entry.kind;
    claim.expected = entry.expected;
    if (plan.formal) {
      add_coq_outcome(claim, outcome_of_task<CoqOutcome>(outcomes, tasks.size()), plan);
    }
    claim.verdict = standing_of(entry, claim, plan.cases);
    claim.discount_foreign_theorem(plan);
    claim.seed = plan.seed;
    claim.replay = replay_command(claim.text.id, plan, default_proof_size);
  }
  return claims;
}

VerifyResult assemble_result(const std::vector<Entry>& entries, const VerifyPlan& plan,
                             const std::vector<VerifyOutcome>& outcomes, std::string_view default_proof_size) {
  VerifyResult result{plan, assemble_claims(entries, plan, outcomes, default_proof_size), {}, {}};
  if (plan.formal) {
    result.coq_version = std::get<CoqOutcome>(outcomes.back()).version;
  }
  if (plan.selection.empty()) {
    Document& figures = result.illustrations.emplace();
    figures.heading("Two pictures");
    add_limit_illustration(figures);
    add_discrete_time_illustration(figures);
  }
  return result;
}

}  // namespace certmdp
