#include <algorithm>

#include "certmdp/commands/falsify/compiler.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp::conjecture {
namespace {

bool is_keyword(const Expression& argument) { return argument.kind == Expression::Kind::keyword; }

/// "policy[s, a]"
std::string usage_of(const Source& source) {
  const std::vector<std::string> letters{"s", "a", "t"};
  const auto count = static_cast<std::ptrdiff_t>(source.axes.size());
  return fmt::format("{}[{}]", source.name, joined({letters.begin(), letters.begin() + count}, ", "));
}

/// The place of an entry in a source's table, if the case has it.
std::optional<std::size_t> place_of(const Layout& layout, const Indices& at, std::size_t axes) {
  if (at[0] >= layout.state_count() || at[2] >= layout.state_count()) {
    return std::nullopt;
  }
  const std::optional<std::size_t> row = axes < 2 ? at[0] : layout.find_pair(at[0], at[1]);
  return row && axes == 3 ? *row * layout.state_count() + at[2] : row;
}

}  // namespace

Compiler::IndexCode Compiler::index(const Expression& expression, std::optional<Axis> axis) {
  constexpr int kLargestIndex = 1'000'000;
  if (expression.kind == Expression::Kind::number && is_whole(expression.number) && expression.number < kLargestIndex) {
    return [at = numerator(expression.number).convert_to<std::size_t>()](Scope&) { return at; };
  }
  Variable* variable = expression.kind == Expression::Kind::name ? variable_named(expression.name) : nullptr;
  if (variable != nullptr && !variable->axis) {
    variable->axis = axis;
  }
  if (variable == nullptr || (axis && variable->axis != axis)) {
    throw ExpressionError(expression.offset,
                          fmt::format("expected the variable of a loop over {}, or a whole number from 0",
                                      axis == Axis::action ? "actions" : "states"));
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
      return place_of(scope.evaluation.layout(), {scope.variables[s], scope.variables[a], 0}, 2).has_value();
    });
  }
  // Another policy visits other states.
  const bool has_own_policy = std::ranges::none_of(
      use.operands, [](const Expression& argument) { return is_keyword(argument) && argument.name == "policy"; });
  if (state != nullptr && source.only_where_visited && has_own_policy) {
    leave_out_unless(*state, [s = state->slot](Scope& scope) {
      return unmet_need(scope.evaluation.problem(), needs::kOccupancy).has_value() ||
             scope.variables[s] >= scope.evaluation.layout().state_count() ||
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
    Indices at{};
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
