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

const Expression* filter_of(const Expression& loop) { return loop.operands.size() > 2 ? &loop.operands[2] : nullptr; }

}  // namespace

void Scope::count_round() {
  if (++rounds > kMostRounds) {
    refuse("the loops take more than the limit of {} rounds on one case", kMostRounds);
  }
}

bool Compiler::Variable::admits(Scope& scope) const {
  return std::ranges::all_of(guards, [&](const Guard& guard) { return guard(scope); });
}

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

std::optional<Expression> Compiler::over_whole_table(const Expression& name) const {
  std::vector<Axis> axes;
  if (const auto let = table_lets_.find(name.name); let != table_lets_.end()) {
    axes = let->second->axes();
  } else if (const Source* source = visible_source(name.name)) {
    axes = source->axes;
  }
  if (name.kind != Expression::Kind::name || axes.empty()) {
    return std::nullopt;
  }
  Expression whole{Expression::Kind::index, name.name, 0, {}, name.offset, 1};
  // No text can spell these variables.
  const auto variable = [](std::size_t axis) { return fmt::format("#{}", axis); };
  for (const std::size_t axis : indices(axes.size())) {
    whole.operands.push_back(name_at(variable(axis), name.offset));
  }
  for (std::size_t axis = axes.size(); axis-- > 0;) {
    const Expression domain = name_at(axes[axis] == Axis::state ? "states" : "actions", name.offset);
    whole = {Expression::Kind::loop, variable(axis), 0, {whole, domain}, name.offset, 1};
  }
  return whole;
}

void Compiler::require_free_variable(const Expression& name) {
  const Source* source = source_named(name.name);
  if (variable_named(name.name) != nullptr || bindings_.contains(name.name) || table_lets_.contains(name.name) ||
      (source != nullptr && !source->may_be_hidden)) {
    throw ExpressionError(name.offset, fmt::format("{} has a meaning already; call the loop's variable something else",
                                                   excerpt(name.name)));
  }
}

Compiler::Variable Compiler::open_loop(const Expression& loop) {
  require_free_variable(loop);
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

Compiler::LoopCode Compiler::rounds_of(const Expression& loop, std::optional<bool> neutral,
                                       const std::function<void()>& compile_inside) {
  variables_.push_back(open_loop(loop));
  variables_.back().neutral = neutral;
  compile_inside();
  const Variable variable = std::move(variables_.back());
  variables_.pop_back();
  return [variable](Scope& scope, const std::function<void()>& round) {
    const Layout& layout = scope.evaluation.layout();
    for (const std::size_t at : indices(variable.axis == Axis::state ? layout.state_count() : layout.actions.size())) {
      scope.count_round();
      scope.variables[variable.slot] = at;
      if (variable.admits(scope)) {
        round();
      }
    }
  };
}

Compiler::TermsCode Compiler::terms(const Expression& expression) {
  using Take = std::function<void(const Number&)>;
  if (expression.kind != Expression::Kind::loop) {
    return [term = number(expression)](Scope& scope, const Take& take) { take(term(scope)); };
  }
  NumberCode filter;
  TermsCode inner;
  const LoopCode each = rounds_of(expression, std::nullopt, [&] {
    if (const Expression* condition = filter_of(expression)) {
      filter = condition_within_number(*condition);
    }
    inner = terms(expression.operands.front());
  });
  return [each, filter, inner](Scope& scope, const Take& take) {
    each(scope, [&] {
      const Number is_kept = filter ? filter(scope) : Number{Ball(1)};
      if (!is_kept.is_known()) {
        take(is_kept);
      } else if (!is_kept.ball.is_zero()) {
        inner(scope, take);
      }
    });
  };
}

NumberCode Compiler::reduction(const Expression& call) {
  const Expression* only = call.operands.empty() ? nullptr : &call.operands.front();
  const std::optional<Expression> whole = only != nullptr ? over_whole_table(*only) : std::nullopt;
  if (only == nullptr || (only->kind != Expression::Kind::loop && !whole)) {
    throw ExpressionError(call.offset, fmt::format("{0} takes several numbers, a table's name, or a loop such as "
                                                   "{0}(occupancy[s] for s in states)",
                                                   call.name));
  }
  struct Fold {
    BinaryRule rule;
    std::optional<int> of_nothing;
  };
  const std::map<std::string_view, Fold> folds{{"sum", {operator_rule("+"), 0}},
                                               {"prod", {operator_rule("*"), 1}},
                                               {"min", {extreme_rule(Primitive::min), std::nullopt}},
                                               {"max", {extreme_rule(Primitive::max), std::nullopt}}};
  return [each = terms(whole ? *whole : *only), fold = folds.at(call.name)](Scope& scope) {
    std::optional<Number> result;
    each(scope, [&](const Number& term) {
      result = result ? apply(fold.rule, *result, term, scope.evaluation.precision()) : term;
    });
    if (result) {
      return *result;
    }
    return fold.of_nothing ? Number{scope.evaluation.enclose(*fold.of_nothing)}
                           : undefined_by("the least or largest of no numbers");
  };
}

TruthCode Compiler::quantified(const Expression& expression, bool is_all) {
  if (expression.kind != Expression::Kind::loop) {
    return truth(expression);
  }
  TruthCode filter;
  TruthCode inner;
  const LoopCode each = rounds_of(expression, is_all != is_negated_, [&] {
    if (const Expression* condition = filter_of(expression)) {
      // all(A if C) is all(A or not C), and any(A if C) is any(A and C).
      is_negated_ = is_negated_ != is_all;
      filter = truth(*condition);
      is_negated_ = is_negated_ != is_all;
    }
    inner = quantified(expression.operands.front(), is_all);
  });
  return [each, filter, inner, is_all](Scope& scope) {
    Truth result = Truth::constant(is_all);
    each(scope, [&] {
      Truth is_kept = filter ? filter(scope) : Truth::constant(true);
      if (is_kept.verdict == Verdict::fails) {
        return;
      }
      Truth round = inner(scope);
      if (is_kept.verdict == Verdict::undecided) {
        round = (is_all ? either : both)(std::move(round), std::move(is_kept));
      }
      result = (is_all ? both : either)(std::move(result), std::move(round));
    });
    return result;
  };
}

TruthCode Compiler::quantifier(const Expression& call) {
  if (call.operands.size() != 1 || call.operands.front().kind != Expression::Kind::loop) {
    throw ExpressionError(call.offset,
                          fmt::format("{0} takes a loop, such as {0}(occupancy[s] > 0 for s in states)", call.name));
  }
  return quantified(call.operands.front(), call.name == "all");
}

}  // namespace certmdp::conjecture
