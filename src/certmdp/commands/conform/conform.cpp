#include "certmdp/commands/conform/conform.hpp"

#include <memory>

#include "certmdp/commands/conform/program/running_program.hpp"
#include "certmdp/commands/conform/program/saved_answers.hpp"
#include "certmdp/commands/conform/tally.hpp"
#include "certmdp/formats/files/input_file.hpp"

namespace certmdp {

ConformResult test_conformance(const ConformPlan& plan, const std::vector<Request>& requests) {
  ConformResult result;
  static_cast<ResultHead&>(result) = result_head("conform");
  result.arguments = plan.arguments;
  result.suite = suite_outline(plan.suite);
  const auto recorded_input = [&](const std::string& path) {
    InputFile file = read_input(path);
    result.inputs.push_back({file.name, sha256(file.bytes)});
    return file;
  };
  std::unique_ptr<Implementation> implementation;
  if (plan.program.empty()) {
    implementation = std::make_unique<SavedAnswers>(recorded_input(plan.answers_file.value()), requests);
  }
  const std::vector<KnownFailure> known = plan.known_failures_file
                                              ? read_known_failures(recorded_input(*plan.known_failures_file))
                                              : std::vector<KnownFailure>();
  // The program starts only once every file has been accepted.
  if (!plan.program.empty()) {
    result.program = plan.program;
    implementation = std::make_unique<RunningProgram>(plan.program, plan.timeout_seconds);
  }
  const SuiteRun run = run_suite(requests, *implementation, plan.suite.accuracy, known);
  tally_run(run, diagnose(run, *implementation, plan.suite.accuracy), result);
  return result;
}

}  // namespace certmdp
