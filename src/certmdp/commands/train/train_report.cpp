#include "certmdp/commands/train/train_report.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {
namespace {

void add_training_verdict(Document& document, const TrainResult& result) {
  const std::optional<SavedInterval>& share = result.quantities.relative_gap;
  if (!share) {
    document.verdict(
        Tone::plain,
        "The uniform policy cannot be told from the optimum, so there was nothing to learn and the gap has "
        "no scale.");
    return;
  }
  const std::string size =
      fmt::format("its gap is {:.3g} % of the range from the uniform policy's value to the optimum",
                  100 * std::strtod(share->hi.c_str(), nullptr));
  if (result.is_within_target == Verdict::holds) {
    document.verdict(Tone::good, fmt::format("The policy is certainly within 1 % of the soft optimum: {}.", size));
    return;
  }
  document.verdict(Tone::warning,
                   fmt::format("The policy is not shown to be within 1 % of the soft optimum: {}. {} may help, and "
                               "--policy optimal gives the optimum itself to other commands.",
                               size, result.step ? "A smaller --step" : "More --epochs"));
}

std::string learner_text(const TrainResult& result) {
  const std::string clock =
      result.step ? "on a grid of step " + to_line(*result.step) + "; the values are without the grid" : "event-driven";
  return fmt::format("{} with a {}, {}",
                     result.method == Method::policy_gradient ? "policy gradient" : "advantage actor-critic",
                     approximator_word(result.uses_network), clock);
}

std::string kept_run_text(const TrainResult& result) {
  const TrainResult::Run& kept = result.runs.at(result.kept_run);
  std::string text = fmt::format("{} of {}", counted(kept.epochs, "epoch"), counted(kept.batch, "decision"));
  if (result.runs.size() > 1) {
    text += fmt::format(", the best of {} runs by exact value", result.runs.size());
  }
  return text;
}

/// Repeats the kept run.
std::string training_command(const TrainResult& result) {
  std::string command = fmt::format("{} --method {} --approximator {}", model_command(result.head),
                                    method_word(result.method), approximator_word(result.uses_network));
  if (result.step) {
    command += " --step " + to_line(*result.step);
  }
  if (result.learning_rate) {
    command += " --learning-rate " + to_line(*result.learning_rate);
  }
  const TrainResult::Run& kept = result.runs.at(result.kept_run);
  return fmt::format("{} --epochs {} --batch {} --seed {}", command, kept.epochs, kept.batch, result.seed);
}

}  // namespace

Document train_report(const TrainResult& result) {
  Document document("Training on " + result.head.file_name());
  add_training_verdict(document, result);
  document.paragraph(model_summary(result.head));
  const TrainResult::Quantities& values = result.quantities;
  document.table({"policy", "regularized value"}, {{"uniform", values.uniform_regularized_value.text(10)},
                                                   {"trained", values.regularized_value.text(10)},
                                                   {"soft optimum", values.optimal_value.text(10)},
                                                   {"gap", values.gap.text(4)}});
  document.facts({{"Learner", learner_text(result)},
                  {"Run", kept_run_text(result)},
                  {"Policy", result.policy_file.value_or("not saved; --out FILE saves it")}});
  add_notices(document, result.head);
  document.end_summary();
  document.code(training_command(result));
  add_provenance(document, result.head, result.seed);
  return document;
}

}  // namespace certmdp
