#include <iostream>

#include "app/output.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

int run_report(const Arguments& arguments) {
  const std::string path = arguments.text("RESULTS").value();
  const Json result = read_result(path);
  const std::filesystem::path beside = std::filesystem::path(path).parent_path();
  const std::filesystem::path folder = arguments.text("--out").value_or(beside.empty() ? "." : beside.string());
  require_writable_folder(folder);
  const Document report = from_saved_result(path, [&] {
    if (result.contains("shard")) {
      refuse("this is one shard of a run; `certmdp merge` joins the shards and writes the report");
    }
    return command_of(result).report(result);
  });
  save_report_of(result, report, folder, arguments.has("--out"));
  std::cout << "Report: " << printable((folder / "report.html").string()) << '\n';
  return kFine;
}

const Registration report_command({"report",
                                   120,
                                   "Render a saved results.json as HTML and as Markdown",
                                   "certmdp report reports/paper/results.json --out my-report",
                                   {{{"RESULTS", Option::Kind::positional, "", "The results.json of any command"},
                                     {"--out", Option::Kind::value, "DIR",
                                      "Where to write (default: beside the results)"}}},
                                   run_report});

}  // namespace
}  // namespace certmdp
