#include <algorithm>

#include "certmdp/commands/falsify/compiler.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp::conjecture {
namespace {

constexpr std::size_t kDeepestLoop = 6;
constexpr std::size_t kMostRounds = 10'000'000;

Expression name_at(std::string name, std::size_t offset) {
  return {Expression::Kind::name, std::move(name), 0, {}, offset, 1};
}

}  // namespace

Compiler::Variable* Compiler::variable_named(std::string_view name) {
  const auto found = std::ranges::find(variables_, name, &Variable::name);
  return found == variables_.end() ? nullptr : &*found;
}

void Compiler::leave_out_unless(Variable& variable, Guard guard) {
  if (variable.neutral) {
    const auto depth = static_cast<std::size_t>(&variable - variables_.data());
    exemptions_.push_back({depth, std::move(guard), *variable.neutral != is_negated_});
  } else {
    variable.guards.push_back(std::move(guard));
  }
}

Expression Compiler::over_whole_table(const Expression& name, const Source& source) {
  Expression whole{Expression::Kind::index, name.name, 0, {}, name.offset, 1};
  // No text can spell these variables.
  const auto variable = [](std::size_t axis) { return fmt::format("#{}", axis); };
  for (const std::size_t axis : indices(source.axes.size())) {
    whole.operands.push_back(name_at(variable(axis), name.offset));
  }
  for (std::size_t axis = source.axes.size(); axis-- > 0;) {
    const Expression domain = name_at(source.axes[axis] == Axis::state ? "states" : "actions", name.offset);
    whole = {Expression::Kind::loop, variable(axis), 0, {whole, domain}, name.offset, 1};
  }
  return whole;
}

Compiler::Variable Compiler::open_loop(const Expression& loop) {
  if (variable_named(loop.name) != nullptr || bindings_.contains(loop.name) || source_named(loop.name) != nullptr) {
    throw ExpressionError(loop.offset, fmt::format("{} has a meaning already; call the loop's variable something else",
                                                   excerpt(loop.name)));
  }
  if (variables_.size() == kDeepestLoop) {
    throw ExpressionError(loop.offset, fmt::format("loops are nested deeper than the limit of {}", kDeepestLoop));
  }
  reads_case_ = true;
  const Expression& domain = loop.operands[1];
  const bool is_plain = domain.kind == Expression::Kind::name;
  const std::size_t slot = next_slot_++;
  if (is_plain && (domain.name == "states" || domain.name == "actions")) {
    return {loop.name, domain.name == "states" ? Axis::state : Axis::action, slot, {}};
  }
  if (is_plain && domain.name == "visited") {
    const auto visited = [slot](Scope& scope) {
      if (const auto reason = unmet_need(scope.evaluation.problem(), needs::kPolicy | needs::kInitial)) {
        refuse("the visited states are not known: {}", reason->message);
      }
      return scope.evaluation.dynamics().visits(scope.variables[slot]);
    };
    return {loop.name, Axis::state, slot, {visited}};
  }
  if (domain.name != "actions" || domain.operands.size() != 1) {
    throw ExpressionError(domain.offset, "expected states, visited, actions or actions(s)");
  }
  const auto available = [slot, state = index(domain.operands.front(), Axis::state)](Scope& scope) {
    const Layout& layout = scope.evaluation.layout();
    return state(scope) < layout.state_count() && layout.find_pair(state(scope), scope.variables[slot]).has_value();
  };
  return {loop.name, Axis::action, slot, {available}};
}

Compiler::LoopCode Compiler::loops(const Expression& loop, std::optional<bool> neutral,
                                   const std::function<void(const Expression&)>& compile_body) {
  if (loop.kind != Expression::Kind::loop) {
    compile_body(loop);
    return [](Scope&, const std::function<void()>& round) { round(); };
  }
  variables_.push_back(open_loop(loop));
  variables_.back().neutral = neutral;
  const LoopCode inner = loops(loop.operands[0], neutral, compile_body);
  const Variable variable = std::move(variables_.back());
  variables_.pop_back();
  return [variable, inner](Scope& scope, const std::function<void()>& round) {
    const Layout& layout = scope.evaluation.layout();
    for (const std::size_t at : indices(variable.axis == Axis::state ? layout.state_count() : layout.actions.size())) {
      if (++scope.rounds > kMostRounds) {
        refuse("the loops take more than the limit of {} rounds on one case", kMostRounds);
      }
      scope.variables[variable.slot] = at;
      if (std::ranges::all_of(variable.guards, [&](const Guard& guard) { return guard(scope); })) {
        inner(scope, round);
      }
    }
  };
}

}  // namespace certmdp::conjecture
