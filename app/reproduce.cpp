#include <filesystem>
#include <utility>
#include <vector>

#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/reproduce/parts.hpp"
#include "certmdp/commands/reproduce/reproduce_report.hpp"
#include "proofs_checks/audits/audit.hpp"

namespace certmdp {
namespace {

constexpr const char* kReproduceFolder = "reports/latest/reproduce";

int run_reproduce(const Arguments& arguments) {
  std::vector<Part> all_parts = library_parts();
  all_parts.push_back(table_audit());
  const std::vector<Part> parts = chosen_parts(std::move(all_parts), arguments.list("--only"));
  ReproduceSettings settings{arguments.has("--full"), read_seed(arguments), {}};
  const Output output(arguments, kReproduceFolder);
  output.reserve("summary.md");
  if (settings.full) {
    settings.checkpoints = std::filesystem::path(arguments.text("--out").value_or(kReproduceFolder)) / "checkpoints";
  }
  const ReproduceResult result = run_parts(parts, settings);
  output.deliver(result, reproduce_report);
  return result.is_sound() ? kFine : kCheckFailed;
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
     report_of_saved<ReproduceResult, reproduce_report>});

}  // namespace
}  // namespace certmdp
