#include <algorithm>

#include "certmdp/commands/falsify/compiler.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp::conjecture {
namespace {

/// Without the place in the model, so that like reasons can be counted together.
std::string general_reason(const SkipReason& reason) {
  if (reason.need == needs::kUniformReference) {
    return reason.cause.starts_with("action ") ? "an action is not available everywhere" : reason.cause;
  }
  return reason.cause.substr(0, reason.cause.find(" (--"));
}

/// Why `name` cannot be set for this source.
std::string wrong_setting_text(const Source& source, const std::string& name) {
  if (name != "r" && name != "policy" && std::ranges::find(kSettingNames, name) == kSettingNames.end()) {
    return fmt::format("{} is not a setting; the settings are r, policy, {}", excerpt(name),
                       joined({kSettingNames.begin(), kSettingNames.end()}, ", "));
  }
  // A policy that is optimal at the case's τ and r stays what it is, whatever a conjecture chooses.
  const bool has_policy = (name == kSettingNames.at(kTau) || name == "r") && (source.needs & needs::kPolicy) != 0;
  return fmt::format("{}{} does not depend on {}{}", has_policy ? "with the policy fixed, as it is in a claim, " : "",
                     source.name, name, has_policy ? "; policy=optimal makes the policy follow it" : "");
}

/// Nothing if the value will do. Otherwise, what stands for each entry of the table.
std::optional<Number> fault_of(const Number& value, Verdict validity, const std::string& invalid_text) {
  if (value.is_known() && validity == Verdict::holds) {
    return std::nullopt;
  }
  return undefined_by(value.is_known() && validity == Verdict::fails ? invalid_text : value.undefined);
}

std::optional<Number> fault_of(const Number& value, Setting setting) {
  return fault_of(value, value.is_known() ? is_valid_setting(setting, value.ball) : Verdict::undecided,
                  invalid_setting_text(setting));
}

}  // namespace

/// What one use of a source chooses.
struct Compiler::Choices {
  std::map<Setting, NumberCode> settings;
  NumberCode discount_rate;
  std::optional<OtherPolicy> policy;
  NumberCode policy_tau;

  [[nodiscard]] Scope::Table table(const Source& source, Scope& scope) const {
    const unsigned left = needs_left(source.needs, discount_rate != nullptr, policy);
    if (const auto reason = unmet_need(scope.evaluation.problem(), left)) {
      return {{}, undefined_by(general_reason(*reason))};
    }
    // A setting that the source fails to declare must not pass for 0.
    Settings values;
    values.fill(Ball::unknown());
    Variation variation{{}, policy, {}};
    std::optional<Number> fault;
    const auto take = [&](const NumberCode& code, Setting setting) {
      const Number value = code(scope);
      fault = fault ? fault : fault_of(value, setting);
      return value.ball;
    };
    for (const auto& [setting, code] : settings) {
      values.at(setting) = take(code, setting);
    }
    if (policy_tau) {
      variation.policy_tau = take(policy_tau, kTau);
    }
    if (discount_rate && !fault) {
      const Number rate = discount_rate(scope);
      fault = fault_of(rate, rate.ball.is_infinite() ? Verdict::fails : greater(rate.ball, 0),
                       "r is not positive and finite");
      variation.discount_rate = rate.ball;
    }
    if (fault) {
      return {{}, *fault};
    }
    try {
      if (!discount_rate && !policy) {
        return {source.compute(scope.evaluation, values), {}};
      }
      return {source.compute(varied(scope.evaluation, variation, (source.needs & needs::kPolicy) != 0), values), {}};
    } catch (const Undecided&) {
      return {{}, {Ball::unknown()}};
    }
  }
};

NumberCode Compiler::setting(Setting which, const Expression& use) {
  const std::string name(kSettingNames.at(which));
  if (!bindings_.contains(name)) {
    throw ExpressionError(use.offset, fmt::format("{0} has no value; give one with --let '{0} = 10'", name));
  }
  used_settings_.insert(name);
  reads_case_ = true;
  return bindings_.at(name);
}

void Compiler::choose_policy(const Expression& argument, const Source& source, Choices& choices) {
  if ((source.needs & needs::kPolicy) == 0) {
    throw ExpressionError(argument.offset, wrong_setting_text(source, argument.name));
  }
  const Expression& named = argument.operands.front();
  const auto* const which = std::ranges::find(kPolicyNames, named.name);
  const bool has_tau = named.kind == Expression::Kind::call && named.operands.size() == 1 &&
                       named.operands.front().kind == Expression::Kind::keyword && named.operands.front().name == "tau";
  if (which != kPolicyNames.end()) {
    choices.policy = static_cast<OtherPolicy>(which - kPolicyNames.begin());
  }
  if (!choices.policy || (has_tau ? choices.policy == OtherPolicy::reference : named.kind != Expression::Kind::name)) {
    throw ExpressionError(named.offset, "expected reference, optimal, perturbed_optimal, or such as optimal(tau=1)");
  }
  if (has_tau) {
    choices.policy_tau = number(named.operands.front().operands.front());
  }
}

Compiler::TableCode Compiler::table(const Expression& use, const Source& source) {
  const std::size_t uses_before = variable_uses_;
  const auto keywords = std::span(use.operands).subspan(source.axes.size());
  Choices choices;
  if (const auto policy = std::ranges::find(keywords, "policy", &Expression::name); policy != keywords.end()) {
    choose_policy(*policy, source, choices);
  }
  const bool is_optimal = choices.policy && choices.policy != OtherPolicy::reference;
  std::vector<Setting> settings = source.settings;
  const bool policy_follows_tau = is_optimal && !choices.policy_tau;
  if (policy_follows_tau) {
    settings.push_back(kTau);
  }
  std::set<std::string> given;
  for (const Expression& argument : keywords) {
    const auto which = std::ranges::find(settings, argument.name, [](Setting s) { return kSettingNames.at(s); });
    if (!given.insert(argument.name).second) {
      throw ExpressionError(argument.offset, argument.name + " is given twice");
    }
    if (which != settings.end()) {
      choices.settings[*which] = number(argument.operands.front());
    } else if (argument.name == "r" && (is_optimal || (source.needs & needs::kDiscountRate) != 0)) {
      choices.discount_rate = number(argument.operands.front());
    } else if (argument.name != "policy") {
      throw ExpressionError(argument.offset, wrong_setting_text(source, argument.name));
    }
  }
  for (const Setting which : settings) {
    if (!choices.settings.contains(which)) {
      choices.settings[which] = setting(which, use);
    }
  }
  if (policy_follows_tau) {
    choices.policy_tau = choices.settings.at(kTau);
  }
  const std::size_t fresh = next_slot_++;
  const std::size_t slot = keywords.empty() ? table_slots_.emplace(source.name, fresh).first->second : fresh;
  return [&source, choices, slot, varies = variable_uses_ != uses_before](Scope& scope) -> const Scope::Table& {
    if (varies || !scope.tables.contains(slot)) {
      scope.tables.insert_or_assign(slot, choices.table(source, scope));
    }
    return scope.tables.at(slot);
  };
}

}  // namespace certmdp::conjecture
