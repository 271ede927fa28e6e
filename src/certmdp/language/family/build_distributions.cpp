#include "certmdp/language/family/build_distributions.hpp"

#include <algorithm>

#include "certmdp/core/numeric/pool_values.hpp"

namespace certmdp {
namespace {

NumberId weight_at(Scope& scope, StepId step, const Formula& formula, bool may_be_zero) {
  const NumberId weight = scope.evaluate(step);
  const int sign = in_formula(formula.place, [&] { return scope.numbers().sign(weight); });
  if (sign < 0 || (sign == 0 && !may_be_zero)) {
    throw FormulaFault{formula.place, fmt::format("the weight is {}, and must be positive{}",
                                                  number_text(scope.numbers(), weight), may_be_zero ? " or 0" : "")};
  }
  return sign == 0 ? NumberPool::kZero : weight;
}

/// False if every weight is zero.
bool normalize_weights(std::span<NumberId> weights, NumberPool& numbers) {
  const NumberId total = numbers.sum(weights);
  for (NumberId& weight : total == NumberPool::kZero ? weights.first(0) : weights) {
    weight = numbers.apply(Operation::divide, weight, total);
  }
  return total != NumberPool::kZero;
}

/// `weigh(pairs, row)` fills in one state's weights.
template <typename Weigh>
std::vector<NumberId> table_by_pair(Scope& scope, const Layout& layout, const Formula& formula, Weigh weigh) {
  std::vector<NumberId> table(layout.pair_count());
  scope.reporting_faults([&] {
    for (const std::size_t state : indices(layout.state_count())) {
      scope.move_to_state(state);
      const auto row = std::span(table).subspan(layout.first_pair[state], layout.pairs(state).size());
      for (const std::size_t pair : layout.pairs(state)) {
        scope.move_to_action(layout.action_of_pair[pair]);
        table[pair] = weigh.entry();
      }
      const bool has_weight = in_formula(formula.place, [&] {
        weigh.finish(state, row);
        return normalize_weights(row, scope.numbers());
      });
      if (!has_weight) {
        refuse("{}: every action has weight 0 in state {}", formula.place, scope.state_name());
      }
    }
  });
  return table;
}

struct PlainWeights {
  Scope& scope;
  StepId step;
  const Formula& formula;
  bool may_be_zero;

  [[nodiscard]] NumberId entry() const { return weight_at(scope, step, formula, may_be_zero); }
  static void finish(std::size_t /*state*/, std::span<NumberId> /*row*/) {}
};

/// μ·exp((x − max x)/τ), and at τ = 0 the reference on the best actions.
struct SoftmaxWeights {
  Scope& scope;
  StepId step;
  const Layout& layout;
  const Case& settings;

  [[nodiscard]] NumberId entry() const { return scope.evaluate(step); }

  void finish(std::size_t state, std::span<NumberId> row) const {
    NumberPool& numbers = scope.numbers();
    const auto gap = [&](NumberId x, NumberId other) { return numbers.apply(Operation::subtract, x, other); };
    const NumberId tau = numbers.constant(settings.tau.value());
    const NumberId top = *std::ranges::max_element(row, [&](NumberId x, NumberId other) {
      // For τ > 0 any shift gives the same policy, so a near tie need not be settled.
      return tau == NumberPool::kZero ? numbers.sign(gap(x, other)) < 0
                                      : (numbers.rough(x) - numbers.rough(other)).is_negative();
    });
    for (const std::size_t index : indices(row.size())) {
      const NumberId below = gap(row[index], top);
      const NumberId factor = tau == NumberPool::kZero
                                  ? numbers.constant(numbers.sign(below) == 0 ? 1 : 0)
                                  : numbers.apply(Operation::exp, numbers.apply(Operation::divide, below, tau));
      row[index] = numbers.apply(Operation::multiply, layout.row(settings.reference, state)[index], factor);
    }
  }
};

bool mentions_tau(const Expression& tree) {
  return tree.name == "tau" || std::ranges::any_of(tree.operands, mentions_tau);
}

}  // namespace

std::vector<NumberId> build_reference(Scope& scope, const Layout& layout, const Formula& weight) {
  return table_by_pair(scope, layout, weight, PlainWeights{scope, scope.compile(weight), weight, false});
}

bool uses_tau(const Family::Policy& policy) { return policy.is_softmax || mentions_tau(policy.formula.tree); }

std::vector<NumberId> build_policy(Scope& scope, const Layout& layout, const Family::Policy& policy,
                                   const Case& settings) {
  Compiler::Bindings names;
  if (settings.tau) {
    names["tau"] = scope.program().number(scope.numbers().constant(*settings.tau));
  } else if (uses_tau(policy)) {
    refuse("{}: this policy needs τ (--tau)", policy.formula.place);
  }
  if (scope.family().reward) {
    names["reward"] = scope.compile(*scope.family().reward);
  }
  const StepId step = scope.compile(policy.formula, names);
  return policy.is_softmax
             ? table_by_pair(scope, layout, policy.formula, SoftmaxWeights{scope, step, layout, settings})
             : table_by_pair(scope, layout, policy.formula, PlainWeights{scope, step, policy.formula, true});
}

std::vector<NumberId> build_initial(Scope& scope, const Formula& weight) {
  const StepId step = scope.compile(weight);
  if (scope.depends_on_action(step)) {
    refuse("{}: an initial law cannot depend on the action", weight.place);
  }
  std::vector<NumberId> initial;
  scope.reporting_faults(
      [&] {
        for (const std::size_t state : indices(scope.state_count())) {
          scope.move_to_state(state);
          initial.push_back(weight_at(scope, step, weight, true));
        }
      },
      false);
  if (!normalize_weights(initial, scope.numbers())) {
    refuse("{}: every state has weight 0", weight.place);
  }
  return initial;
}

}  // namespace certmdp
