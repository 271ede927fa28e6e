#include "certmdp/commands/certify/certify.hpp"

#include <atomic>
#include <csignal>
#include <ctime>

#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/certify/certify_report.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

std::atomic<std::time_t> interrupted_at = 0;

/// Ctrl-C ends the search, and a later one the program. Two at once are one: some tools signal a process twice.
void note_interruption(int signal) {
  const std::time_t now = std::time(nullptr);
  if (std::time_t first = 0; !interrupted_at.compare_exchange_strong(first, now) && now - first > 1) {
    static_cast<void>(std::signal(signal, SIG_DFL));
    static_cast<void>(std::raise(signal));
  }
}

WorstValueGoal read_goal(const Arguments& arguments) {
  WorstValueGoal goal{arguments.number("--gap").value_or(power(10, -6)), arguments.number("--at-least")};
  if (goal.gap < power(10, -12) || goal.gap > 1) {
    refuse("--gap: it must be from 1e-12 to 1");
  }
  return goal;
}

int run_certify(const Arguments& arguments) {
  CertifyRequest request{read_load_options(arguments),
                         arguments.all("--range"),
                         arguments.list("--tau"),
                         read_goal(arguments),
                         !arguments.has("--value-only") && !arguments.has("--at-least"),
                         {}};
  request.budget.most_pieces = arguments.whole("--max-pieces", 1, 1'000'000'000);
  request.budget.is_interrupted = [] { return interrupted_at != 0; };
  const Output output(arguments);
  const InputFile file = read_input(arguments.text("FILE").value());
  static_cast<void>(std::signal(SIGINT, note_interruption));
  const CertifyResult result = certify(file, request);
  output.deliver(result, certify_report);
  if (result.has_model_below_threshold()) {
    return kCheckFailed;
  }
  return result.is_open() ? kUndecided : kFine;
}

const Registration certify_command(
    {"certify",
     35,
     "Find the least value of a policy over ranges of a family's parameters, with proof",
     "certmdp certify examples/admission.toml --range arrival=4:5 --range service=0.9:1.1 --tau 0,1,10",
     {model_options({"--tau", "--epsilon", "--rewards", "--layout", "--as-rates"}),
      {{"--range", Option::Kind::repeated, "NAME=FROM:TO", "The values that a parameter may have"},
       {"--tau", Option::Kind::repeated, "A,B", "The temperatures to compare (default: the file's)"},
       {"--gap", Option::Kind::value, "G", "The relative distance between the two bounds (default: 1e-6)"},
       {"--at-least", Option::Kind::value, "V", "Only prove that no model falls below V, or find one that does"},
       {"--value-only", Option::Kind::flag, "",
        "Leave out the paper's sets, the best possible guarantee and the plots"},
       {"--max-pieces", Option::Kind::value, "N", "The budget of each search (default: by the model's size)"}},
      output_options()},
     run_certify,
     report_of_saved<CertifyResult, certify_report>});

}  // namespace
}  // namespace certmdp
