#include <algorithm>

#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/reproduce/parts.hpp"
#include "certmdp/commands/reproduce/reproduce_report.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"
#include "proofs_checks/audits/audit.hpp"

namespace certmdp {
namespace {

constexpr const char* kReproduceFolder = "reports/latest/reproduce";

std::vector<Part> chosen_parts(const std::vector<std::string>& wanted) {
  std::vector<Part> parts = library_parts();
  parts.push_back(table_audit());
  std::vector<std::string> names;
  std::ranges::transform(parts, std::back_inserter(names), &Part::name);
  for (const std::string& name : wanted) {
    if (std::ranges::find(names, name) == names.end()) {
      refuse("--only: there is no part \"{}\"; the parts are {}", excerpt(name), joined(names, ", "));
    }
  }
  std::erase_if(
      parts, [&](const Part& part) { return !wanted.empty() && std::ranges::find(wanted, part.name) == wanted.end(); });
  return parts;
}

int run_reproduce(const Arguments& arguments) {
  const std::vector<Part> parts = chosen_parts(arguments.list("--only"));
  ReproduceSettings settings{arguments.has("--full"), read_seed(arguments), {}};
  const Output output(arguments, kReproduceFolder);
  if (settings.full) {
    settings.checkpoints = std::filesystem::path(arguments.text("--out").value_or(kReproduceFolder)) / "checkpoints";
  }
  Json result = result_header("reproduce");
  result["seed"] = settings.seed;
  result["full"] = settings.full;
  bool is_sound = true;
  for (const Part& part : parts) {
    const PartResult outcome = part.run(settings);
    is_sound = is_sound && outcome.is_sound;
    result["parts"].push_back(part_to_json(part, outcome));
  }
  output.deliver(result, reproduce_report);
  return is_sound ? kFine : kCheckFailed;
}

const Registration reproduce_command(
    {"reproduce",
     90,
     "Compute the paper's experiments again, and compare with its figures",
     "certmdp reproduce --only discrete-time --out my-reproduction",
     {{{"--only", Option::Kind::repeated, "A,B", "Only these parts; an unknown name lists them all"},
       {"--full", Option::Kind::flag, "", "The paper's own sizes, which take hours; run it again to resume"},
       seed_option()},
      output_options(kReproduceFolder)},
     run_reproduce,
     reproduce_report});

}  // namespace
}  // namespace certmdp
