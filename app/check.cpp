#include "certmdp/commands/check/check.hpp"

#include <algorithm>

#include "app/catalogue.hpp"
#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/check/check_report.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

int check_exit_code(const CheckResult& result) {
  if (result.has_claim(Outcome::fails)) {
    return kCheckFailed;
  }
  return result.is_open() ? kUndecided : kFine;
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
  const CheckResult result = check_model(load_model(arguments), request);
  output.deliver(result, check_report);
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
                                  report_of_saved<CheckResult, check_report>});

}  // namespace
}  // namespace certmdp
