#include "proofs_checks/coq/coq_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <iterator>
#include <optional>
#include <utility>

#include "certmdp/commands/verify/coq_theorems.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/parallel.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/support/text.hpp"
#include "proofs_checks/coq/coq_output.hpp"
#include "proofs_checks/coq/scratch_folder.hpp"

namespace certmdp {
namespace {

/// The files are in this folder of the scratch folder, as the library Certmdp. The audits are outside it.
constexpr const char* kSources = "formal";

std::string source_path(const ProofFile& file) { return fmt::format("{}/{}", kSources, file.path); }

ProgramRun run_coq(const ScratchFolder& scratch, const char* program, const std::vector<std::string>& arguments) {
  std::vector<std::string> command{program, "-R", kSources, "Certmdp"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return scratch.run(std::move(command));
}

std::string installed_coq_version(const ScratchFolder& scratch) {
  try {
    const ProgramRun run = scratch.run({"coqc", "-print-version"});
    if (!run.failure.empty()) {
      refuse("{}", run.failure);
    }
    static_cast<void>(scratch.run({"coqchk", "-v"}));
    return printable(split(run.output, ' ').front());
  } catch (const InputError& error) {
    refuse("--formal needs Coq, but {}. Install the package coq (on Debian: apt-get install coq)", error.what());
  }
}

/// In rounds, each of the files whose requirements are compiled. Returns the first error.
std::optional<std::string> compile_proofs(const ScratchFolder& scratch, const std::vector<ProofFile>& files) {
  std::vector<std::string> waiting;
  for (const ProofFile& file : files) {
    scratch.write(waiting.emplace_back(source_path(file)), file.text);
  }
  // Whatever coqdep cannot make out, coqc will refuse.
  const auto requirements = read_requirements(run_coq(scratch, "coqdep", waiting).output);
  std::atomic<std::size_t> compiled = 0;
  while (!waiting.empty()) {
    const auto is_waiting = [&](const std::string& path) { return std::ranges::count(waiting, path) > 0; };
    std::vector<std::string> round;
    std::ranges::copy_if(waiting, std::back_inserter(round), [&](const std::string& path) {
      return requirements.contains(path) && std::ranges::none_of(requirements.at(path), is_waiting);
    });
    if (round.empty()) {
      round.push_back(waiting.front());
    }
    std::vector<ProgramRun> runs(round.size());
    for_each_in_parallel(round.size(), [&](std::size_t index) {
      runs[index] = run_coq(scratch, "coqc", {"-q", round[index]});
      show_progress("verify: Coq file", ++compiled, files.size());
    });
    for (const std::size_t index : indices(round.size())) {
      if (!runs[index].failure.empty()) {
        return fmt::format("{} does not compile: {}", round[index], coq_error(runs[index]));
      }
      std::erase(waiting, round[index]);
    }
  }
  return std::nullopt;
}

/// Coq's separate checker goes over every file again. It takes the standard library as it is installed: checking
/// that too would take minutes.
std::vector<std::string> recheck_proofs(const ScratchFolder& scratch, const std::vector<ProofFile>& files) {
  std::vector<std::string> arguments{"-silent", "-o"};
  for (const ProofFile& file : files) {
    std::string module = "Certmdp." + file.path.substr(0, file.path.rfind('.'));
    std::ranges::replace(module, '/', '.');
    arguments.insert(arguments.end(), {"-norec", module});
  }
  const ProgramRun run = run_coq(scratch, "coqchk", arguments);
  if (!run.failure.empty()) {
    return {"coqchk rejects the files: " + coq_error(run)};
  }
  return coqchk_flaws(run.output);
}

/// Has Coq check that the theorem has the type of its statement, and list what it rests on. The audit imports
/// nothing, so that no notation or short name of the files can change its meaning.
CoqAssumptions audit_theorem(const ScratchFolder& scratch, const CoqTheorem& theorem) {
  const bool is_negated = theorem.shows == Standing::refuted;
  const std::string audit = fmt::format("audits/{}", theorem.name);
  scratch.write(audit + ".v",
                fmt::format("Require Certmdp.Statements Certmdp.Theorems.\n"
                            "Definition audited : {}Certmdp.Statements.{} := Certmdp.Theorems.{}.\n"
                            "Set Printing Width 1000.\n"
                            "Redirect \"{}\" Print Assumptions audited.\n",
                            is_negated ? "Coq.Init.Logic.not " : "", theorem.statement, theorem.name, audit));
  const ProgramRun run = run_coq(scratch, "coqc", {"-q", audit + ".v"});
  if (!run.failure.empty()) {
    return {{},
            {fmt::format("it is missing, or is no proof of {}{}: {}", is_negated ? "the negation of " : "",
                         theorem.statement, coq_error(run))}};
  }
  return read_assumptions(scratch.read(audit + ".out"));
}

}  // namespace

CoqOutcome check_with_coq(const std::vector<ProofFile>& files, const std::vector<std::string>& ids) {
  std::vector<const CoqTheorem*> theorems;
  std::ranges::transform(ids, std::back_inserter(theorems), coq_theorem_of);
  std::erase(theorems, nullptr);
  if (theorems.empty()) {
    return {};
  }
  const ScratchFolder scratch;
  CoqOutcome outcome{installed_coq_version(scratch), {}, {}};
  if (const std::optional<std::string> error = compile_proofs(scratch, files)) {
    for (const CoqTheorem* theorem : theorems) {
      outcome.faults.push_back({std::string(theorem->name), *error});
    }
    return outcome;
  }
  std::vector<std::string> flaws_of_files;
  std::vector<CoqAssumptions> audits(theorems.size());
  std::atomic<std::size_t> finished = 0;
  for_each_in_parallel(1 + theorems.size(), [&](std::size_t job) {
    if (job == 0) {
      flaws_of_files = recheck_proofs(scratch, files);
    } else {
      audits[job - 1] = audit_theorem(scratch, *theorems[job - 1]);
    }
    show_progress("verify: Coq check", ++finished, 1 + theorems.size());
  });
  for (const std::size_t index : indices(theorems.size())) {
    const std::string name(theorems[index]->name);
    if (!audits[index].flaws.empty()) {
      outcome.faults.push_back({name, joined(audits[index].flaws, "; ")});
    } else if (!flaws_of_files.empty()) {
      outcome.faults.push_back({name, "in the same files, " + joined(flaws_of_files, "; ")});
    } else {
      outcome.proofs.push_back({name, audits[index].axioms});
    }
  }
  return outcome;
}

}  // namespace certmdp
