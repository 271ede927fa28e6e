#include <fmt/core.h>

#include <algorithm>

#include "app/catalogue.hpp"
#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/reproduce/illustrations.hpp"
#include "certmdp/commands/verify/verify_report.hpp"
#include "certmdp/formats/results/results.hpp"
#include "property_tests/verification.hpp"

namespace certmdp {
namespace {

constexpr const char* kLatestReport = "reports/latest";

/// A result's head holds all that the run depends on, so that `merge` can finish what the shards began.
std::vector<Entry> entries_of(const Json& head) {
  const ProofSize largest = parse_proof_size(head.at("proof_size").get<std::string>());
  return matching(full_catalogue(largest), head.at("selection"));
}

VerifySettings settings_of(const Json& head) {
  VerifySettings settings{head.at("seed"), head.at("cases"), {}, {}};
  if (!head.at("max_bits").is_null()) {
    settings.cap_bits = head.at("max_bits").get<long>();
    settings.replay_suffix += fmt::format(" --max-bits {}", *settings.cap_bits);
  }
  if (const std::string size = head.at("proof_size"); size != to_string(ProofSize{})) {
    settings.replay_suffix += " --proof-size " + size;
  }
  settings.use_filter = head.at("filter");
  settings.replay_suffix += settings.use_filter ? "" : " --no-filter";
  return settings;
}

int finish_verify(const Output& output, Json result, const Json& outcomes) {
  result["claims"] = assemble_claims(entries_of(result), settings_of(result), outcomes);
  if (result.at("selection").empty()) {
    Document figures;
    figures.heading("Two pictures");
    add_limit_illustration(figures);
    add_discrete_time_illustration(figures);
    result["illustrations"] = figures.blocks();
  }
  output.deliver(result, verify_report, {}, verify_lines(result));
  int code = kFine;
  for (const Json& claim : result.at("claims")) {
    if (claim.at("verdict") != claim.at("expected") && code != kCheckFailed) {
      code = claim.at("verdict") == "undecided" ? kUndecided : kCheckFailed;
    }
  }
  return code;
}

int run_verify(const Arguments& arguments) {
  const std::optional<Shard> shard = read_shard(arguments);
  const std::optional<long> cap = read_cap(arguments);
  Json head = result_header("verify");
  head["seed"] = read_seed(arguments);
  head["cases"] = arguments.whole("--cases", 1, 1'000'000'000).value_or(1000);
  head["selection"] = arguments.list("--claim");
  head["filter"] = !arguments.has("--no-filter");
  head["max_bits"] = cap ? Json(*cap) : Json();
  const std::optional<std::string> size = arguments.text("--proof-size");
  head["proof_size"] =
      to_string(size ? at_place("--proof-size", [&] { return parse_proof_size(*size); }) : ProofSize{});
  const std::vector<Entry> entries = entries_of(head);
  const Output output(arguments, kLatestReport);
  const Json outcomes = run_verification(entries, settings_of(head), shard.value_or(Shard{}));
  if (shard) {
    output.deliver_shard(*shard, to_text(shard_result(std::move(head), *shard, outcomes)));
    return kFine;
  }
  return finish_verify(output, std::move(head), outcomes);
}

int merge_verify(const Arguments& arguments, const MergedShards& shards) {
  return finish_verify(Output(arguments, kLatestReport), shards.head, shards.outcomes);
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
                                   verify_report,
                                   merge_verify});

}  // namespace
}  // namespace certmdp
