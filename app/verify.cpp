#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "app/catalogue.hpp"
#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/verify/assemble.hpp"
#include "certmdp/commands/verify/tasks.hpp"
#include "certmdp/commands/verify/verify_report.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"
#include "proofs_checks/coq/coq_check.hpp"
#include "property_tests/verification.hpp"

namespace certmdp {
namespace {

constexpr const char* kLatestReport = "reports/latest";

VerifyPlan read_verify_plan(const Arguments& arguments) {
  VerifyPlan plan;
  static_cast<ResultHead&>(plan) = result_head("verify");
  plan.cap_bits = read_cap(arguments);
  plan.seed = read_seed(arguments);
  plan.cases = static_cast<std::size_t>(arguments.whole("--cases", 1, kMostVerifyCases).value_or(plan.cases));
  plan.variant_cases = kVariantCases;
  plan.selection = arguments.list("--claim");
  plan.use_filter = !arguments.has("--no-filter");
  plan.proof_size = to_string(arguments.read("--proof-size", parse_proof_size).value_or(ProofSize{}));
  return plan;
}

/// Adds them to the plan.
std::vector<ProofFile> read_proofs(const Arguments& arguments, VerifyPlan& plan) {
  const std::optional<std::string> folder = arguments.text("--proofs");
  if (!arguments.has("--formal")) {
    if (folder) {
      refuse("--proofs needs --formal");
    }
    return {};
  }
  std::vector<ProofFile> files = folder ? at_place("--proofs", [&] { return proofs_in(*folder); }) : bundled_proofs();
  plan.formal = formal_plan(files);
  if (folder) {
    plan.proof_folder = {printable(*folder), folder_hash(*plan.formal)};
  }
  return files;
}

int finish_verify(const Output& output, const std::vector<Entry>& entries, const VerifyPlan& plan,
                  const std::vector<VerifyOutcome>& outcomes, bool is_verbose = false) {
  const VerifyResult result = assemble_result(entries, plan, outcomes, to_string(ProofSize{}));
  output.deliver(result, verify_report, {}, verify_lines(result, is_verbose));
  if (std::ranges::any_of(result.claims, &VerifiedClaim::is_failure)) {
    return kCheckFailed;
  }
  return std::ranges::all_of(result.claims, &VerifiedClaim::is_as_expected) ? kFine : kUndecided;
}

int run_verify(const Arguments& arguments) {
  const std::optional<Shard> shard = read_shard(arguments);
  const Shard part = shard.value_or(Shard{});
  VerifyPlan plan = read_verify_plan(arguments);
  const std::vector<ProofFile> proofs = read_proofs(arguments, plan);
  const std::vector<Entry> entries = selected_entries(plan);
  const Output output(arguments, kLatestReport);
  output.reserve("junit.xml");
  // Coq goes first, so that its absence costs no work.
  const bool runs_coq = plan.formal && part.owns(task_count(entries, plan) - 1);
  const CoqOutcome coq = runs_coq ? check_with_coq(proofs, ids_of(entries)) : CoqOutcome();
  std::vector<VerifyOutcome> outcomes = run_verification(entries, plan, part);
  if (plan.formal) {
    outcomes.emplace_back(coq);
  }
  if (shard) {
    output.deliver_shard(*shard, shard_text(VerifyShardHead{plan, ids_of(entries)}, *shard, std::move(outcomes)));
    return kFine;
  }
  return finish_verify(output, entries, plan, outcomes, arguments.has("--verbose"));
}

int merge_verify(const Arguments& arguments, const MergedShards& shards) {
  if (arguments.has("--csv")) {
    refuse("--csv is for the shards of a sweep, and these are of verify");
  }
  const auto head = read_saved<VerifyShardHead>(shards.head);
  const auto outcomes =
      at_place("the shards' outcomes", [&] { return read_saved<std::vector<VerifyOutcome>>(shards.outcomes); });
  return finish_verify(Output(arguments, kLatestReport), saved_entries(head), head, outcomes);
}

const Registration verify_command(
    {"verify",
     10,
     "Check the paper's claims by proof and on random models, and write a report",
     "certmdp verify --claim 'local-*' --cases 200 --seed 7 --out reports/local",
     {{{"--claim", Option::Kind::repeated, "GLOB", "Only the claims whose id matches"},
       {"--cases", Option::Kind::value, "N",
        "Random cases for each claim (default: 1000); a planted variant has at least 10000"},
       {"--formal", Option::Kind::flag, "", "Also have Coq check the proofs for any numbers of states and actions"},
       {"--proofs", Option::Kind::value, "DIR", "With --formal: check the Coq files of this folder instead"},
       {"--proof-size", Option::Kind::value, "SxA",
        "Check certificates up to S states and A actions, at most 16x8 (default: 5x3)"},
       {"--verbose", Option::Kind::flag, "", "List every check by its id, the planted variants too"},
       seed_option(),
       no_filter_option(),
       cap_option(),
       shard_option()},
      output_options(kLatestReport)},
     run_verify,
     report_of_saved<VerifyResult, verify_report>,
     merge_verify});

}  // namespace
}  // namespace certmdp
