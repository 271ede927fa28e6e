#include "certmdp/commands/conform/vectors/vectors.hpp"

#include <fmt/core.h>

#include <iostream>

#include "app/suite_options.hpp"
#include "certmdp/commands/conform/cases/request_json.hpp"
#include "certmdp/formats/files/output_folder.hpp"
#include "certmdp/formats/files/output_guard.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

int run_vectors(const Arguments& arguments) {
  if (arguments.has("--requests") && arguments.has("--json")) {
    refuse("--requests and --json both print to standard output; give one of them, or --out for both files");
  }
  const Suite suite = read_suite(arguments);
  const std::vector<Request> requests = at_place("--case", [&] { return suite.requests(); });
  const std::optional<std::filesystem::path> folder = arguments.text("--out");
  if (folder) {
    require_writable_folder(*folder);
    reserve_output(*folder / "vectors.json", printable((*folder / "vectors.json").string()), kResultContent);
    reserve_output(*folder / "requests.jsonl", printable((*folder / "requests.jsonl").string()), "--requests");
  }
  std::string lines;
  for (const Request& request : requests) {
    lines += request_line(request);
  }
  const std::string vectors = folder || !arguments.has("--requests") ? vectors_text(make_vectors(suite, requests)) : "";
  if (folder) {
    const LockedFolder locked(*folder);
    write_files({{*folder / "vectors.json", vectors}, {*folder / "requests.jsonl", lines}});
  }
  if (arguments.has("--requests")) {
    std::cout << lines;
  } else if (arguments.has("--json") || !folder) {
    std::cout << vectors;
  } else {
    std::cout << fmt::format("Vectors: {}\nRequests: {}\n", printable((*folder / "vectors.json").string()),
                             printable((*folder / "requests.jsonl").string()));
  }
  return kFine;
}

const Registration vectors_registration(
    {"vectors",
     55,
     "Export the conformance cases, with their enclosures and tolerances",
     "certmdp vectors --tier strict --out my-vectors",
     {suite_options(),
      {{"--requests", Option::Kind::flag, "", "Print only the requests, one on each line, for `conform --answers`"},
       {"--json", Option::Kind::flag, "", "Print the vectors, even with --out"},
       {"--out", Option::Kind::value, "DIR", "Save vectors.json and requests.jsonl here"}}},
     run_vectors});

}  // namespace
}  // namespace certmdp
