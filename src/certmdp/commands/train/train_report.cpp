#include "certmdp/commands/train/train_report.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "certmdp/commands/shared/report_parts.hpp"

namespace certmdp {
namespace {

void add_training_verdict(Document& document, const Json& result) {
  const Json& share = result.at("quantities").at("relative_gap");
  if (share.is_null()) {
    document.verdict(
        Tone::plain,
        "The uniform policy cannot be told from the optimum, so there was nothing to learn and the gap has "
        "no scale.");
    return;
  }
  const std::string size =
      fmt::format("its gap is {:.3g} % of the range from the uniform policy's value to the optimum",
                  100 * std::strtod(share.at("hi").get<std::string>().c_str(), nullptr));
  if (result.at("verdict") == "within") {
    document.verdict(Tone::good, fmt::format("The policy is certainly within 1 % of the soft optimum: {}.", size));
    return;
  }
  document.verdict(Tone::warning,
                   fmt::format("The policy is not shown to be within 1 % of the soft optimum: {}. {} may help, and "
                               "--policy optimal gives the optimum itself to other commands.",
                               size, result.at("step").is_null() ? "More --epochs" : "A smaller --step"));
}

}  // namespace

Document train_report(const Json& result) {
  Document document("Training on " + result.at("inputs").at(0).at("name").get<std::string>());
  add_training_verdict(document, result);
  document.paragraph(model_summary(result));
  const Json& quantities = result.at("quantities");
  document.table({"policy", "regularized value"},
                 {{"uniform", enclosure_text(quantities.at("uniform_regularized_value"), 10)},
                  {"trained", enclosure_text(quantities.at("regularized_value"), 10)},
                  {"soft optimum", enclosure_text(quantities.at("optimal_value"), 10)},
                  {"gap", enclosure_text(quantities.at("gap"), 4)}});
  const Json& runs = result.at("runs");
  const Json& kept = runs.at(result.at("kept_run").get<std::size_t>());
  document.facts(
      {{"Learner",
        fmt::format("{} with a {}, {}", result.at("method") == "pg" ? "policy gradient" : "advantage actor-critic",
                    result.at("approximator").get<std::string>(),
                    result.at("step").is_null()
                        ? "event-driven"
                        : "on a grid of step " + result.at("step").dump() + "; the values are without the grid")},
       {"Run", fmt::format("{} of {}{}", counted(kept.at("epochs"), "epoch"), counted(kept.at("batch"), "decision"),
                           runs.size() > 1 ? fmt::format(", the best of {} runs by exact value", runs.size()) : "")},
       {"Policy", result.value("policy_file", "not saved; --out FILE saves it")}});
  add_notices(document, result);
  document.end_summary();
  document.code(
      fmt::format("{} --method {} --approximator {}{}{} --epochs {} --batch {} --seed {}", model_command(result),
                  result.at("method").get<std::string>(), result.at("approximator").get<std::string>(),
                  result.at("step").is_null() ? "" : " --step " + result.at("step").dump(),
                  result.at("learning_rate").is_null() ? "" : " --learning-rate " + result.at("learning_rate").dump(),
                  kept.at("epochs").dump(), kept.at("batch").dump(), result.at("seed").dump()));
  add_provenance(document, result);
  return document;
}

}  // namespace certmdp
