#include <cstdlib>
#include <filesystem>
#include <iostream>

#include "app/command.hpp"
#include "certmdp/commands/certify/certificate_file.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"
#include "proofs_checks/coq/scratch_folder.hpp"

namespace certmdp {
namespace {

/// Runs our own copy, and isolated, so that no code comes from the folder or from the environment.
ProgramRun run_checker(const std::filesystem::path& folder) {
  const char* const named = std::getenv("CERTMDP_PYTHON");
  const std::string python = named == nullptr || *named == '\0' ? "python3" : named;
  const ScratchFolder scratch;
  for (const auto& [name, text] : checker_sources()) {
    scratch.write("recheck/" + name, text);
  }
  return at_place("recheck needs Python 3.11 or later, which CERTMDP_PYTHON may name", [&] {
    return scratch.run({python, "-I", "-S", "recheck", "--json", std::filesystem::absolute(folder).string()});
  });
}

int run_recheck(const Arguments& arguments) {
  const ProgramRun run = run_checker(arguments.text("DIR").value());
  const Json reply = Json::parse(run.output, nullptr, false);
  if (!reply.is_object() || !reply.contains("answer")) {
    throw Undecided(fmt::format("the checker gave no answer: {}\n{}", run.failure, run.output));
  }
  const std::string answer = joined(reply["answer"].get<std::vector<std::string>>(), "\n");
  if (run.exit_code == kBadInput) {
    refuse("{}", answer);
  }
  if (arguments.has("--json")) {
    Json result = written(result_head("recheck"));
    result.update(reply);
    std::cout << to_text(result);
  } else {
    std::cout << answer << '\n';
  }
  return run.exit_code.value();
}

const Registration recheck_command(
    {"recheck",
     36,
     "Check the certificate of a guarantee, with a small program that shares no code with this one",
     "certmdp recheck my-report",
     {{{"DIR", Option::Kind::positional, "", "The folder that `certify --out` wrote, or its certificate/"},
       {"--json", Option::Kind::flag, "", "Print only the answer, as JSON"}}},
     run_recheck});

}  // namespace
}  // namespace certmdp
