#include <iostream>

#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

int run_convert(const Arguments& arguments) {
  const std::string destination = arguments.text("--out").value_or("-");
  const long digits = arguments.whole("--digits", 6, limits::kDigits).value_or(30);
  reserve_file("--out", destination);
  LoadOptions options = read_load_options(arguments);
  // The flag asks for shifted rewards. A file's own shift is passed on as a key, and so must not be applied here.
  options.defers_shift = !options.reward_shift;
  LoadedCase input = load_case(arguments.text("FILE").value(), options);
  const Case& problem = input.problem;
  if (!problem.has_rewards() &&
      problem.layout->pair_count() < problem.layout->state_count() * problem.layout->actions.size()) {
    refuse(
        "{}: a case file marks an unavailable action by a null reward, so this model needs rewards (--rewards, for a "
        ".tra)",
        input.sources.front().name);
  }
  if (!is_rational(problem)) {
    input.notices.push_back(fmt::format("irrational numbers were rounded to {} digits", digits));
  }
  Json written = case_to_json(problem, digits);
  if (options.defers_shift && input.requested_shift) {
    written["reward_shift"] = input.fixed_shift() ? to_string(*input.fixed_shift()) : "auto";
  }
  const std::string text = to_text(written);
  if (text.size() > limits::kFileBytes) {
    input.notices.push_back(
        fmt::format("the case is larger than the {} MiB that certmdp reads", limits::kFileBytes >> 20U));
  }
  clear_progress();
  write_files({{destination, text}});
  for (const std::string& notice : input.notices) {
    std::cerr << "Notice: " << printable(notice) << ".\n";
  }
  std::cout << (arguments.has("--json") && destination != "-" ? text : "");
  return kFine;
}

const Registration convert_command(
    {"convert",
     100,
     "Write any model as a case file",
     "certmdp convert examples/market_making_nine.toml --perturb sigma=2*sigma --out nine.json",
     {model_options(),
      {{"--out", Option::Kind::value, "FILE", "Where to write (default: standard output)"},
       {"--digits", Option::Kind::value, "N", "The digits kept of an irrational number (default: 30)"},
       {"--json", Option::Kind::flag, "", "Print the case, even with --out"}}},
     run_convert});

}  // namespace
}  // namespace certmdp
