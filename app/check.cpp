#include <algorithm>

#include "app/catalogue.hpp"
#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/io/check_result.hpp"
#include "certmdp/report/check_report.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

int check_exit_code(const Json& result) {
  const auto any = [&](const char* list, const auto& predicate) {
    return std::any_of(result.at(list).begin(), result.at(list).end(), predicate);
  };
  if (any("claims", [](const Json& claim) { return claim.at("verdict") == "fails"; })) {
    return kCheckFailed;
  }
  const bool is_open = any("claims", [](const Json& claim) { return claim.at("verdict") == "undecided"; }) ||
                       any("sets", [](const Json& set) {
                         return set.at("membership") == "undecided" || set.at("least_tau").at("kind") == "undecided";
                       });
  const bool checked_nothing = result.at("sets").empty() && !any("claims", [](const Json& claim) {
                                 return claim.at("verdict") != "not_applicable";
                               });
  return is_open || checked_nothing ? kUndecided : kFine;
}

int run_check(const Arguments& arguments) {
  const bool is_replay = arguments.has("--claim");
  const std::vector<Entry> entries = matching(full_catalogue(), arguments.list("--claim"));
  CheckRequest request{read_digits(arguments), read_cap(arguments), !is_replay, {}};
  for (const Entry& entry : entries) {
    if (entry.claim.state && (is_replay || (entry.kind == EntryKind::claim && !arguments.has("--no-claims")))) {
      request.claims.push_back(&entry.claim);
    }
  }
  if (is_replay && request.claims.empty()) {
    refuse("--claim: {} is not a statement about one model; `certmdp verify --claim` checks it",
           entries.front().claim.text.id);
  }
  const Output output(arguments);
  const Json result = check_result(load_model(arguments), request);
  output.deliver(result);
  return check_exit_code(result);
}

const Registration check_command({"check",
                                  30,
                                  "Say which robust sets hold your perturbed model, and what they guarantee",
                                  "certmdp check examples/two_states.json --tau 0.5 --out my-report",
                                  {model_options(),
                                   {{"--claim", Option::Kind::repeated, "GLOB",
                                     "Only check the matching claims of `verify` on this model"},
                                    {"--no-claims", Option::Kind::flag, "", "Only assess the robust sets"},
                                    digits_option(),
                                    cap_option()},
                                   output_options()},
                                  run_check,
                                  check_report});

}  // namespace
}  // namespace certmdp
