#include "certmdp/commands/falsify/falsify.hpp"

#include <iostream>

#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/falsify/falsify_report.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

conjecture::SearchSettings read_search_settings(const Arguments& arguments) {
  conjecture::SearchSettings settings;
  const auto count = [&](const char* option, long most, std::size_t otherwise) {
    if (arguments.has(option) && arguments.has("--replay")) {
      refuse("{} is for a search, but --replay checks one case", option);
    }
    return static_cast<std::size_t>(arguments.whole(option, 1, most).value_or(otherwise));
  };
  settings.seed = read_seed(arguments);
  settings.cases = count("--cases", 100'000'000, settings.cases);
  settings.most_states = count("--max-states", 12, settings.most_states);
  settings.most_actions = count("--max-actions", 8, settings.most_actions);
  settings.cap_bits = read_cap(arguments).value_or(settings.cap_bits);
  return settings;
}

int run_falsify(const Arguments& arguments) {
  const conjecture::Conjecture claim(
      {arguments.text("CLAIM").value(), arguments.all("--let"), arguments.all("--assume")});
  const conjecture::SearchSettings settings = read_search_settings(arguments);
  const std::optional<std::string> witness_file = arguments.text("--witness");
  const Output output(arguments);
  const std::optional<std::string> replayed = arguments.text("--replay");
  const FalsifyResult result = replayed ? conjecture::replay_result(claim, load_case(*replayed), settings.cap_bits)
                                        : conjecture::search_result(claim, settings);
  std::vector<OutputFile> files;
  if (result.witness && witness_file) {
    files.push_back({*witness_file, result.witness->case_file.text});
  }
  output.deliver(result, falsify_report, std::move(files));
  // It is not removed, since nothing shows that it is ours.
  if (std::error_code missing;
      !result.witness && witness_file && std::filesystem::is_regular_file(*witness_file, missing)) {
    std::cerr << "Notice: there is no counterexample to save, so " << printable(*witness_file)
              << " is not from this run.\n";
  }
  switch (result.outcome()) {
    case FalsifyResult::Outcome::refuted: return kCheckFailed;
    case FalsifyResult::Outcome::tested: return kFine;
    case FalsifyResult::Outcome::undecided: break;
  }
  return kUndecided;
}

const Registration falsify_command(
    {"falsify",
     40,
     "Search for a counterexample to your own inequality",
     "certmdp falsify 'perturbed_value >= local_bound' --let 'epsilon = local_constraint'",
     {{{"CLAIM", Option::Kind::positional, "", "A condition on the quantities and inputs; see docs/falsify.md"},
       {"--let", Option::Kind::repeated, "'NAME = X'",
        "Name a value or a table; tau, epsilon and r also change the quantities"},
       {"--assume", Option::Kind::repeated, "CONDITION", "Only the cases that meet this"},
       {"--witness", Option::Kind::value, "FILE", "Save a counterexample as a case file"},
       {"--replay", Option::Kind::value, "FILE", "Check the claim on this case, and do not search"},
       {"--cases", Option::Kind::value, "N", "Random cases; the local search gets 30 times the work (default: 3000)"},
       {"--max-states", Option::Kind::value, "N", "The most states in a case, up to 12 (default: 12)"},
       {"--max-actions", Option::Kind::value, "N", "The most actions in a case, up to 8 (default: 8)"},
       {"--max-bits", Option::Kind::value, "N", "The precision at which to give up on a tie (default: 1024)"},
       seed_option()},
      output_options()},
     run_falsify,
     report_of_saved<FalsifyResult, falsify_report>});

}  // namespace
}  // namespace certmdp
