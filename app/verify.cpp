#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "app/catalogue.hpp"
#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/verify/assemble.hpp"
#include "certmdp/commands/verify/verify_report.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/support/errors.hpp"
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
  plan.selection = arguments.list("--claim");
  plan.use_filter = !arguments.has("--no-filter");
  const std::optional<std::string> size = arguments.text("--proof-size");
  plan.proof_size = to_string(size ? at_place("--proof-size", [&] { return parse_proof_size(*size); }) : ProofSize{});
  return plan;
}

std::vector<Entry> entries_of(const VerifyPlan& plan) {
  return matching(full_catalogue(parse_proof_size(plan.proof_size)), plan.selection);
}

int finish_verify(const Output& output, const std::vector<Entry>& entries, const VerifyPlan& plan,
                  const std::vector<VerifyOutcome>& outcomes) {
  const VerifyResult result = assemble_result(entries, plan, outcomes, to_string(ProofSize{}));
  output.deliver(result, verify_report, {}, verify_lines(result));
  if (std::ranges::any_of(result.claims, &VerifiedClaim::is_failure)) {
    return kCheckFailed;
  }
  return std::ranges::all_of(result.claims, &VerifiedClaim::is_as_expected) ? kFine : kUndecided;
}

int run_verify(const Arguments& arguments) {
  const std::optional<Shard> shard = read_shard(arguments);
  const VerifyPlan plan = read_verify_plan(arguments);
  const std::vector<Entry> entries = entries_of(plan);
  const Output output(arguments, kLatestReport);
  std::vector<VerifyOutcome> outcomes = run_verification(entries, plan, shard.value_or(Shard{}));
  if (shard) {
    output.deliver_shard(*shard, shard_text(plan, *shard, std::move(outcomes)));
    return kFine;
  }
  return finish_verify(output, entries, plan, outcomes);
}

int merge_verify(const Arguments& arguments, const MergedShards& shards) {
  const auto plan = read_saved<VerifyPlan>(shards.head);
  const auto outcomes =
      at_place("the shards' outcomes", [&] { return read_saved<std::vector<VerifyOutcome>>(shards.outcomes); });
  return finish_verify(Output(arguments, kLatestReport), entries_of(plan), plan, outcomes);
}

const Registration verify_command({"verify",
                                   10,
                                   "Check the paper's claims by proof and on random models, and write a report",
                                   "certmdp verify --claim 'local-*' --cases 200 --seed 7 --out reports/local",
                                   {{{"--claim", Option::Kind::repeated, "GLOB", "Only the claims whose id matches"},
                                     {"--cases", Option::Kind::value, "N",
                                      "Random cases for each claim (default: 1000)"},
                                     {"--proof-size", Option::Kind::value, "SxA",
                                      "Prove at every size up to S states and A actions, at most 16x8 (default: 5x3)"},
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
