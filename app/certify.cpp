#include "certmdp/commands/certify/certify.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "app/flag_notices.hpp"
#include "app/interrupt_guard.hpp"
#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/certify/certify_report.hpp"
#include "certmdp/formats/files/output_folder.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

WorstValueGoal read_goal(const Arguments& arguments) {
  WorstValueGoal goal{arguments.number("--gap").value_or(power(10, -6)), arguments.number("--at-least")};
  if (goal.gap < power(10, -12) || goal.gap > 1) {
    refuse("--gap: it must be from 1e-12 to 1");
  }
  return goal;
}

std::vector<Rational> read_different_taus(const Arguments& arguments) {
  std::vector<Rational> taus = read_tau_list(arguments);
  for (auto tau = taus.begin(); tau != taus.end(); ++tau) {
    if (std::find(taus.begin(), tau, *tau) != tau) {
      refuse("--tau: {} is given twice", excerpt(arguments.list("--tau").at(tau - taus.begin())));
    }
  }
  return taus;
}

bool holds_a_report(const std::filesystem::path& folder) {
  std::error_code ignored;
  return std::ranges::any_of(std::array{"results.json", "report.html", "report.md"},
                             [&](const char* name) { return std::filesystem::exists(folder / name, ignored); });
}

int deliver_certificate(const Arguments& arguments, const Output& output, Certified certified) {
  CertifyResult result = std::move(certified.result);
  std::vector<OutputFile> files = std::move(certified.certificate);
  const std::optional<std::string> folder = arguments.text("--out");
  if (result.was_interrupted && folder && holds_a_report(*folder)) {
    result.head.notices.push_back(
        fmt::format("this result was not saved, so that the earlier report in {} stays", printable(*folder)));
    Output(Arguments().with("--json", arguments.all("--json")))
        .deliver(result, certify_report, {}, certify_summary(result));
  } else {
    for (OutputFile& file : files) {
      file.path = folder.value() / (kCertificateFolder / file.path);
    }
    const std::string advice =
        files.empty() ? "" : fmt::format("\nTo check its certificate: certmdp recheck {}\n", shell_quoted(*folder));
    output.deliver(result, certify_report, std::move(files), certify_summary(result) + advice);
  }
  if (result.has_model_below_threshold()) {
    return kCheckFailed;
  }
  return result.is_open() ? kUndecided : kFine;
}

Certified certify_until_interrupted(const Arguments& arguments, const Output& output, CertifyRequest request) {
  InterruptGuard guard;
  request.budget.is_interrupted = InterruptGuard::was_interrupted;
  request.on_progress = [&](CertifyResult so_far) {
    guard.fall_back_on([&, result = std::move(so_far)] { return deliver_certificate(arguments, output, {result}); });
  };
  return certify(read_input(arguments.text("FILE").value()), request);
}

int run_certify(const Arguments& arguments) {
  CertifyRequest request;
  request.options = read_options_but_tau(arguments);
  request.ranges = read_ranges(arguments);
  request.taus = read_different_taus(arguments);
  request.goal = read_goal(arguments);
  request.with_comparisons = !arguments.has("--value-only") && !arguments.has("--at-least");
  request.budget.most_pieces = arguments.whole("--max-pieces", 1, 1'000'000'000);
  request.notices = flag_notices(arguments);
  if (arguments.has("--out")) {
    request.certificate = arguments.has("--certificate") ? CertificateWish::always : CertificateWish::if_small;
  } else if (arguments.has("--certificate")) {
    refuse("--certificate needs --out, for the folder to write it in");
  }
  const Output output(arguments);
  for (const char* name : {"certificate.json", "model.toml", "model.json", "policy.json"}) {
    output.reserve(fmt::format("{}/{}", kCertificateFolder, name));
  }
  return deliver_certificate(arguments, output, certify_until_interrupted(arguments, output, std::move(request)));
}

const Registration certify_command(
    {"certify",
     35,
     "Find the least value of a policy over ranges of a family's parameters, with proof",
     "certmdp certify examples/admission.toml --range arrival=4:5 --range service=0.9:1.1 --tau 0,1,10 --out my-report",
     {model_options({"--tau", "--epsilon", "--rewards", "--layout", "--as-rates"}),
      {{"--range", Option::Kind::repeated, "NAME=FROM:TO", "The values that a parameter may have"},
       {"--tau", Option::Kind::repeated, "A,B", "The temperatures to compare (default: the file's)"},
       {"--gap", Option::Kind::value, "G", "The relative distance between the two bounds (default: 1e-6)"},
       {"--at-least", Option::Kind::value, "V", "Only prove that no model falls below V, or find one that does"},
       {"--value-only", Option::Kind::flag, "",
        "Leave out the paper's sets, the best possible guarantee and the plots"},
       {"--max-pieces", Option::Kind::value, "N", "The budget of each search (default: by the model's size)"},
       {"--certificate", Option::Kind::flag, "", "With --out, write the certificate however large it is"}},
      output_options()},
     run_certify,
     report_of_saved<CertifyResult, certify_report>});

}  // namespace
}  // namespace certmdp
