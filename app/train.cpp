#include <iostream>

#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/train/train_report.hpp"
#include "certmdp/commands/train/training.hpp"
#include "certmdp/formats/case/policy_file.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

LearnerSettings read_learner_settings(const Arguments& arguments) {
  LearnerSettings settings;
  settings.method =
      arguments.choice("--method", {"a2c", "pg"}) == "pg" ? Method::policy_gradient : Method::actor_critic;
  settings.uses_network = arguments.choice("--approximator", {"table", "network"}) == "network";
  if (const std::optional<Rational> step = arguments.number("--step")) {
    settings.step = positive_double(*step, "--step");
  }
  if (const std::optional<Rational> rate = arguments.number("--learning-rate")) {
    settings.learning_rate = positive_double(*rate, "--learning-rate");
  }
  settings.epochs = arguments.whole("--epochs", 1, 10'000'000).value_or(settings.epochs);
  settings.batch = arguments.whole("--batch", 1, 10'000'000).value_or(settings.batch);
  settings.seed = read_seed(arguments);
  return settings;
}

void require_policy_destination(const Arguments& arguments, const std::string& path) {
  if (path == "-" && arguments.has("--json")) {
    refuse("--out - and --json both want standard output");
  }
  reserve_file("--out", path);
}

int run_train(const Arguments& arguments) {
  const LearnerSettings settings = read_learner_settings(arguments);
  const std::optional<std::string> path = arguments.text("--out");
  if (path) {
    require_policy_destination(arguments, *path);
  }
  const LoadedCase input =
      load_case(arguments.text("FILE").value(), with_training_limits(read_load_options(arguments), settings));
  Training training = train_policy(input, settings, !arguments.has("--batch") && !arguments.has("--epochs"));
  clear_progress();
  if (path) {
    write_files({{*path, policy_file_text(*input.problem.layout, training.policy, saved_text(training.result))}});
    training.result.policy_file = *path;
  }
  if (path != "-") {
    std::cout << (arguments.has("--json") ? saved_text(training.result) : to_terminal(train_report(training.result)));
  }
  return kFine;
}

const Registration train_command(
    {"train",
     72,
     "Learn a policy from sampled paths, and enclose its gap to the soft optimum",
     "certmdp train examples/two_states.json --out policy.json",
     {model_options({"--policy", "--epsilon", "--perturb"}),
      {{"--method", Option::Kind::value, "M", "a2c (advantage actor-critic; default) or pg (policy gradient)"},
       {"--approximator", Option::Kind::value, "A", "table (default) or network (two layers of 64 units)"},
       {"--step", Option::Kind::value, "DT", "Decide on a fixed grid with this step, and not at events"},
       {"--epochs", Option::Kind::value, "N", "Adam steps, up to 1e7 (default: 500)"},
       {"--batch", Option::Kind::value, "N",
        "Decisions in an epoch, up to 1e7 (default: 1024, and without --epochs more until the gap is small)"},
       {"--learning-rate", Option::Kind::value, "X", "Adam's first rate (default: by the approximator and τ)"},
       seed_option(),
       {"--json", Option::Kind::flag, "", "Print only the result, as JSON"},
       {"--out", Option::Kind::value, "POLICY", "Save the policy in this file, for --policy; - is standard output"}}},
     run_train,
     report_of_saved<TrainResult, train_report>});

}  // namespace
}  // namespace certmdp
