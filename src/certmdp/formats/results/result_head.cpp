#include "certmdp/formats/results/result_head.hpp"

#include "certmdp/core/numeric/versions.hpp"

namespace certmdp {
namespace {

std::optional<std::string> exact_text(const std::optional<Rational>& value) {
  return value ? std::optional(to_string(*value)) : std::nullopt;
}

}  // namespace

ResultHead result_head(std::string_view command) {
  ResultHead head{std::string(command), CERTMDP_VERSION, {}};
  for (const auto& [name, version] : numeric_library_versions()) {
    head.libraries.push_back({name, version});
  }
  return head;
}

ModelHead model_head(std::string_view command, const LoadedCase& input) {
  const Case& problem = input.problem;
  const ModelOutline outline{.states = problem.layout->state_count(),
                             .actions = problem.layout->actions.size(),
                             .transitions = problem.baseline->jumps.size(),
                             .is_perturbed = problem.perturbed != problem.baseline,
                             .discount_rate = exact_text(problem.discount_rate),
                             .tau = exact_text(problem.tau),
                             .epsilon = exact_text(problem.epsilon),
                             .reward_shift = exact_text(input.reward_shift)};
  return {result_head(command), input.sources, input.arguments, outline, input.notices};
}

void map_json(const JsonSlot& json, ResultHead& head) {
  json.derived_field("format", std::string(kResultFormat));
  json.field("command", head.command);
  json.field("version", head.version);
  json.field("libraries", head.libraries);
}

void map_json(const JsonSlot& json, Source& source) {
  json.field("name", source.name);
  json.field("sha256", source.sha256);
}

static void map_json(const JsonSlot& json, ModelOutline& model) {
  json.field("states", model.states);
  json.field("actions", model.actions);
  json.field("transitions", model.transitions);
  json.field("perturbed", model.is_perturbed);
  json.field("discount_rate", model.discount_rate);
  json.field("tau", model.tau);
  json.field("epsilon", model.epsilon);
  json.field("reward_shift", model.reward_shift);
}

void map_json(const JsonSlot& json, ModelHead& head) {
  map_json(json, static_cast<ResultHead&>(head));
  json.field("inputs", head.inputs);
  if (head.inputs.empty()) {
    json.member("inputs").reject("the model's file must be named");
  }
  json.field("arguments", head.arguments);
  json.field("model", head.model);
  json.field("notices", head.notices);
}

}  // namespace certmdp
