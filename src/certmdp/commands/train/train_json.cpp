#include "certmdp/commands/train/train_result.hpp"
#include "certmdp/formats/results/contradictions.hpp"

namespace certmdp {
namespace {

std::string_view target_word(Verdict is_within) {
  if (is_within == Verdict::undecided) {
    return "undecided";
  }
  return is_within == Verdict::holds ? "within" : "short";
}

}  // namespace

std::string_view method_word(Method method) { return method == Method::actor_critic ? "a2c" : "pg"; }

std::string_view approximator_word(bool uses_network) { return uses_network ? "network" : "table"; }

static void map_json(const JsonSlot& json, TrainResult::Run& run) {
  json.field("epochs", run.epochs);
  json.field("batch", run.batch);
  json.field("decisions", run.decisions);
  json.field("regularized_value", run.regularized_value);
}

static void map_json(const JsonSlot& json, TrainResult::Quantities& values) {
  json.field("regularized_value", values.regularized_value);
  json.field("optimal_value", values.optimal_value);
  json.field("uniform_regularized_value", values.uniform_regularized_value);
  json.field("gap", values.gap);
  json.field("relative_gap", values.relative_gap);
  if (json.is_read() && is_above(values.regularized_value, values.optimal_value)) {
    reject_as_inconsistent(json.member("regularized_value"), "no policy has more than optimal_value");
  }
}

void map_json(const JsonSlot& json, TrainResult& result) {
  map_json(json, result.head);
  json.field("seed", result.seed);
  json.member("method").word(result.method, {Method::actor_critic, Method::policy_gradient}, method_word);
  json.member("approximator").word(result.uses_network, {false, true}, approximator_word);
  json.field("step", result.step);
  json.field("learning_rate", result.learning_rate);
  json.field("runs", result.runs);
  json.field("kept_run", result.kept_run);
  if (result.kept_run >= result.runs.size()) {
    json.member("kept_run").reject("there is no such run");
  }
  json.field("quantities", result.quantities);
  json.member("verdict").word(result.is_within_target, {Verdict::holds, Verdict::fails, Verdict::undecided},
                              target_word);
  if (const std::optional<SavedInterval>& gap = result.quantities.relative_gap; json.is_read() && gap) {
    const Ball target = saved_number("0.01");
    if ((result.is_within_target == Verdict::holds && is_above(gap->lower(), target)) ||
        (result.is_within_target == Verdict::fails && is_above(target, gap->upper()))) {
      reject_as_inconsistent(json.member("verdict"), "relative_gap says otherwise");
    }
  }
  json.omittable_field("policy_file", result.policy_file);
}

}  // namespace certmdp
