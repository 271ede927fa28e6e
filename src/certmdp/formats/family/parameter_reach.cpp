#include "certmdp/formats/family/parameter_reach.hpp"

#include <fmt/core.h>

#include "certmdp/language/family/used_names.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

ParameterReach::ParameterReach(const Family& family, const LoadOptions& options, const ParameterValues& replaced)
    : in_model_(used_names(family, model_formulas(family), replaced)) {
  const auto add = [&](Uses& uses, const char* setting, const std::optional<Formula>& formula) {
    if (formula) {
      uses.push_back({setting, used_names(family, {&*formula})});
    }
  };
  add(in_value_settings_, "r", family.discount_rate);
  if (options.initial && family.initials.contains(*options.initial)) {
    add(in_value_settings_, "the start", family.initials.at(*options.initial));
  }
  if (options.policy && family.policies.contains(*options.policy)) {
    add(in_policy_settings_, "the policy", family.policies.at(*options.policy).formula);
  }
  add(in_policy_settings_, "the reference", family.reference);
  add(in_policy_settings_, "τ", family.tau);
  add(in_policy_settings_, "ε", family.epsilon);
}

std::vector<std::string> ParameterReach::held(const std::string& parameter) const {
  std::vector<std::string> settings;
  const auto collect = [&](const Uses& uses) {
    for (const auto& [setting, names] : uses) {
      if (names.contains(parameter)) {
        settings.push_back(setting);
      }
    }
  };
  collect(in_value_settings_);
  if (!enters_model(parameter)) {
    collect(in_policy_settings_);
  }
  return settings;
}

std::optional<std::string> ParameterReach::notice(const std::string& parameter) const {
  const std::vector<std::string> settings = held(parameter);
  if (enters_model(parameter) && settings.empty()) {
    return std::nullopt;
  }
  const std::string effect = enters_model(parameter) ? "moves only the rates and the rewards"
                                                     : "has no effect, since no rate and no reward depends on it";
  return fmt::format("a change in {} {}{}", parameter, effect,
                     settings.empty() ? "" : "; the baseline alone sets " + listed(settings));
}

}  // namespace certmdp
