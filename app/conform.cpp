#include "certmdp/commands/conform/conform.hpp"

#include <string>
#include <vector>

#include "app/output.hpp"
#include "app/suite_options.hpp"
#include "certmdp/commands/conform/conform_report.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

/// What a replay needs besides the cases and the program.
const std::vector<std::string> kReplayFlags{"--answers", "--tier",  "--precision", "--rtol",
                                            "--atol",    "--cases", "--seed",      "--horizon",
                                            "--steps",   "--tau",   "--timeout",   "--expect-fail"};

double read_timeout(const Arguments& arguments) {
  const Rational seconds = arguments.number("--timeout").value_or(30);
  if (seconds < Rational(1, 1000) || seconds > 86'400) {
    refuse("--timeout: it must be from 0.001 to 86400 seconds");
  }
  return std::stod(to_string(Rational(round_down(seconds * 1000)) / 1000));
}

int run_conform(const Arguments& arguments) {
  const std::vector<std::string> command = arguments.all("COMMAND");
  if (command.empty() != arguments.has("--answers")) {
    refuse("give either a program, as in `certmdp conform -- python3 mine.py`, or --answers FILE");
  }
  const ConformPlan plan{.program = command,
                         .answers_file = arguments.text("--answers"),
                         .known_failures_file = arguments.text("--expect-fail"),
                         .suite = read_suite(arguments),
                         .timeout_seconds = read_timeout(arguments),
                         .arguments = arguments.words(kReplayFlags)};
  const std::vector<Request> requests = at_place("--case", [&] { return plan.suite.requests(); });
  const Output output(arguments);
  output.reserve("junit.xml");
  const ConformResult result = test_conformance(plan, requests);
  output.deliver(result, conform_report, {},
                 arguments.has("--verbose") ? std::optional(verbose_conform_summary(result)) : std::nullopt);
  return result.passed() ? kFine : kCheckFailed;
}

const Registration conform_registration(
    {"conform",
     50,
     "Test another implementation of the quantities, and say where and why it is wrong",
     "certmdp conform --out my-report -- python3 examples/implementations/with_numpy.py",
     {{{"COMMAND", Option::Kind::positional_list, "", "After --, the program and its arguments; no shell is used"},
       {"--answers", Option::Kind::value, "FILE", "Grade these replies to `certmdp vectors --requests` instead"}},
      suite_options(),
      {{"--timeout", Option::Kind::value, "SECONDS", "How long to wait for each reply (default: 30)"},
       {"--expect-fail", Option::Kind::value, "FILE",
        "Known failures: on each line a case or a group, and perhaps a quantity"},
       {"--verbose", Option::Kind::flag, "", "List all that was not covered"}},
      output_options()},
     run_conform,
     report_of_saved<ConformResult, conform_report>});

}  // namespace
}  // namespace certmdp
