#include <algorithm>

#include "certmdp/commands/falsify/compiler.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp::conjecture {
namespace {

using SettingCodes = std::vector<std::pair<Setting, NumberCode>>;

bool is_keyword(const Expression& argument) { return argument.kind == Expression::Kind::keyword; }

/// "policy[s, a]"
std::string usage_of(const Source& source) {
  const std::vector<std::string> letters{"s", "a", "t"};
  const auto count = static_cast<std::ptrdiff_t>(source.axes.size());
  return fmt::format("{}[{}]", source.name, joined({letters.begin(), letters.begin() + count}, ", "));
}

/// Without the place in the model, so that like reasons can be counted together.
std::string general_reason(const std::string& reason) {
  if (reason.starts_with("action ")) {
    return "an action is not available everywhere";
  }
  return reason.substr(0, std::min({reason.find(','), reason.find(" in state"), reason.find(" (--")}));
}

Scope::Table computed_table(const Source& source, const SettingCodes& codes, Scope& scope) {
  if (const auto reason = unmet_need(scope.evaluation.problem(), source.needs)) {
    return {{}, undefined_by(general_reason(reason->message))};
  }
  // A setting that the source fails to declare must not pass for 0.
  Settings settings;
  settings.fill(Ball::unknown());
  for (const auto& [setting, code] : codes) {
    const Number value = code(scope);
    const Verdict validity = value.is_known() ? is_valid_setting(setting, value.ball) : Verdict::undecided;
    if (validity != Verdict::holds) {
      return {{}, undefined_by(validity == Verdict::fails ? invalid_setting_text(setting) : value.undefined)};
    }
    settings.at(setting) = value.ball;
  }
  try {
    return {source.compute(scope.evaluation, settings), {}};
  } catch (const Undecided&) {
    return {{}, {Ball::unknown()}};
  }
}

/// Why `name` cannot be set for this source.
std::string wrong_setting_text(const Source& source, const std::string& name) {
  if (name == "r") {
    return "r is a part of the case and cannot be set for one quantity; set it for the whole claim with --let 'r = "
           "1/2'";
  }
  if (std::ranges::find(kSettingNames, name) == kSettingNames.end()) {
    return fmt::format("{} is not a setting; the settings are {}", excerpt(name),
                       joined({kSettingNames.begin(), kSettingNames.end()}, ", "));
  }
  // A policy that is optimal at the case's τ stays what it is, whatever τ a conjecture chooses.
  const bool has_policy = name == kSettingNames.at(kTau) && (source.needs & needs::kPolicy) != 0;
  return fmt::format("{}{} does not depend on {}", has_policy ? "with the policy fixed, as it is in a claim, " : "",
                     source.name, name);
}

/// The place of an entry in a source's table, if the case has it.
std::optional<std::size_t> place_of(const Layout& layout, const std::array<std::size_t, 3>& at, std::size_t axes) {
  if (at[0] >= layout.state_count() || at[2] >= layout.state_count()) {
    return std::nullopt;
  }
  const std::optional<std::size_t> row = axes < 2 ? at[0] : layout.find_pair(at[0], at[1]);
  return row && axes == 3 ? *row * layout.state_count() + at[2] : row;
}

}  // namespace

NumberCode Compiler::setting(Setting which, const Expression& use) {
  const std::string name(kSettingNames.at(which));
  if (!bindings_.contains(name)) {
    throw ExpressionError(use.offset, fmt::format("{0} has no value; give one with --let '{0} = 10'", name));
  }
  used_settings_.insert(name);
  reads_case_ = true;
  return bindings_.at(name);
}

Compiler::TableCode Compiler::table(const Expression& use, const Source& source) {
  const std::size_t uses_before = variable_uses_;
  SettingCodes codes;
  const auto is_given = [&](Setting which) {
    return std::ranges::any_of(codes, [&](const auto& code) { return code.first == which; });
  };
  for (const Expression& argument : std::span(use.operands).subspan(source.axes.size())) {
    const auto which = std::ranges::find(source.settings, argument.name, [](Setting s) { return kSettingNames.at(s); });
    if (which == source.settings.end()) {
      throw ExpressionError(argument.offset, wrong_setting_text(source, argument.name));
    }
    if (is_given(*which)) {
      throw ExpressionError(argument.offset, argument.name + " is given twice");
    }
    codes.emplace_back(*which, number(argument.operands.front()));
  }
  const std::size_t fresh = next_slot_++;
  const std::size_t slot = codes.empty() ? table_slots_.emplace(source.name, fresh).first->second : fresh;
  for (const Setting which : source.settings) {
    if (!is_given(which)) {
      codes.emplace_back(which, setting(which, use));
    }
  }
  return [&source, codes, slot, varies = variable_uses_ != uses_before](Scope& scope) -> const Scope::Table& {
    if (varies || !scope.tables.contains(slot)) {
      scope.tables.insert_or_assign(slot, computed_table(source, codes, scope));
    }
    return scope.tables.at(slot);
  };
}

Compiler::IndexCode Compiler::index(const Expression& expression, Axis axis) {
  constexpr int kLargestIndex = 1'000'000;
  if (expression.kind == Expression::Kind::number && is_whole(expression.number) && expression.number < kLargestIndex) {
    return [at = numerator(expression.number).convert_to<std::size_t>()](Scope&) { return at; };
  }
  const Variable* variable = expression.kind == Expression::Kind::name ? variable_named(expression.name) : nullptr;
  if (variable == nullptr || variable->axis != axis) {
    throw ExpressionError(expression.offset,
                          fmt::format("expected the variable of a loop over {}, or a whole number from 0",
                                      axis == Axis::state ? "states" : "actions"));
  }
  ++variable_uses_;
  return [slot = variable->slot](Scope& scope) { return scope.variables[slot]; };
}

void Compiler::add_guards(const Expression& use, const Source& source) {
  Variable* state = source.axes.size() < 2 ? nullptr : variable_named(use.operands[0].name);
  Variable* action = state == nullptr ? nullptr : variable_named(use.operands[1].name);
  if (action != nullptr) {
    // The inner of the two loops is the first to know the pair.
    leave_out_unless(*std::max(state, action), [s = state->slot, a = action->slot](Scope& scope) {
      return scope.evaluation.layout().find_pair(scope.variables[s], scope.variables[a]).has_value();
    });
  }
  if (state != nullptr && source.only_where_visited) {
    leave_out_unless(*state, [s = state->slot](Scope& scope) {
      return unmet_need(scope.evaluation.problem(), needs::kOccupancy).has_value() ||
             scope.evaluation.dynamics().visits(scope.variables[s]);
    });
  }
}

NumberCode Compiler::entry(const Expression& use, const Source& source) {
  const std::size_t axes = source.axes.size();
  const auto first_keyword = std::ranges::find_if(use.operands, is_keyword);
  if (first_keyword - use.operands.begin() != static_cast<std::ptrdiff_t>(axes) ||
      !std::all_of(first_keyword, use.operands.end(), is_keyword) ||
      (use.kind == Expression::Kind::index) != (axes > 0)) {
    throw ExpressionError(use.offset,
                          axes > 0 ? fmt::format("{} is a table; write {}", source.name, usage_of(source))
                                   : source.name + " is a number, and takes only settings, as in local_bound(tau=1)");
  }
  reads_case_ = true;
  std::vector<IndexCode> codes;
  for (const std::size_t axis : indices(axes)) {
    codes.push_back(index(use.operands[axis], source.axes[axis]));
  }
  add_guards(use, source);
  return [codes, table_of = table(use, source)](Scope& scope) {
    std::array<std::size_t, 3> at{};
    std::ranges::transform(codes, at.begin(), [&](const IndexCode& code) { return code(scope); });
    const std::optional<std::size_t> place = place_of(scope.evaluation.layout(), at, codes.size());
    if (!place) {
      return undefined_by("the case has no such state or action");
    }
    const Scope::Table& table = table_of(scope);
    if (table.entries.empty()) {
      return table.missing;
    }
    const std::optional<Ball>& value = table.entries[*place];
    return value ? at_precision({*value}, scope.evaluation.precision()) : undefined_by("the state is not visited");
  };
}

}  // namespace certmdp::conjecture
