#pragma once

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <span>
#include <unordered_map>

#include "certmdp/core/numeric/interval.hpp"
#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/language/family/scope.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

inline constexpr std::string_view kLayoutChanges =
    "a perturbation may change the rates and the rewards, but this one changes the states or the available actions";

/// The one statement of how a family's formulas make a model, and of when that is valid. It refers to its arguments.
/// A maker has an `arithmetic()` for `interpret`, and these:
///
///   require(x)                the model is valid only where x is defined
///   require_number(x)         the same, for a rate or a reward
///   invalid(x, cause)         has no value anywhere; cause(id) says why, given x as a number
///   leaves_open(rate)         whether its sign is for the caller to check
///   is_zero(rate)             true only if that is certain
///   reach(x)                  an `Interval` of its values
///   add_jump(target, rate), add_reward(x), end_pair(state)
template <typename Maker>
class ModelBuilder {
 public:
  ModelBuilder(Scope& scope, Maker& maker)
      : scope_(scope),
        maker_(maker),
        arithmetic_(maker.arithmetic()),
        zero_(arithmetic_.number(NumberPool::kZero)),
        one_(arithmetic_.number(NumberPool::kOne)),
        available_(scope.compile_condition(scope.family().available)) {
    for (const Family::Transition& transition : scope.family().transitions) {
      rules_.push_back(compiled(transition));
    }
    if (scope.family().reward) {
      reward_ = scope.compile(*scope.family().reward);
    }
    if (scope.family().listing) {
      std::ranges::transform(scope.family().listing->formulas, std::back_inserter(listed_),
                             [&](const Formula& formula) { return scope.compile(formula); });
    }
  }

  /// The layout must have the scope's states and actions.
  void build(const Layout& layout) {
    constexpr std::size_t kStatesPerUpdate = 1 << 12;
    scope_.reporting_faults([&] {
      for (const StepId constant : scope_.constants()) {
        maker_.require(arithmetic_.evaluate(constant));
      }
      for (const std::size_t state : indices(layout.state_count())) {
        scope_.move_to_state(state);
        scope_.family().listing ? add_listed_pairs(*scope_.family().listing, state) : add_pairs(layout, state);
        if ((state + 1) % kStatesPerUpdate == 0) {
          show_progress("building state", state, layout.state_count());
        }
      }
    });
  }

 private:
  using Arithmetic = typename Maker::Arithmetic;
  using Value = typename Arithmetic::Value;
  template <typename Known>
  using ByValue = std::unordered_map<Value, Known, boost::hash<Value>>;

  /// The values of a state variable that a target may be.
  struct Landings {
    /// Each with its position among the variable's values, and the target less that value.
    std::vector<std::pair<long, Value>> misses;
    /// Defined where the target is one of them.
    Value is_valid;
  };
  struct Move {
    const Family::Definition* change;
    std::size_t variable;
    long stride;
    StepId target;
    ByValue<Landings> landings;
  };
  struct Rule {
    const std::string* place;
    StepId guard;
    StepId rate;
    std::vector<Move> moves;
  };

  Rule compiled(const Family::Transition& transition) {
    Rule rule{&transition.rate.place, scope_.compile_condition(transition.when), scope_.compile(transition.rate), {}};
    const auto& variables = scope_.family().state;
    for (const Family::Definition& change : transition.to) {
      const auto variable = static_cast<std::size_t>(
          std::ranges::find(variables, change.name, &Family::Variable::name) - variables.begin());
      long stride = 1;
      for (const std::size_t later : indices(variable + 1, variables.size())) {
        stride *= static_cast<long>(scope_.program().value_count(later));
      }
      rule.moves.push_back({&change, variable, stride, scope_.compile(change.formula), {}});
    }
    return rule;
  }

  Value whole(long value) { return arithmetic_.number(scope_.numbers().constant(value)); }

  /// Gives its argument back.
  bool require_availability(bool is_listed) {
    const Value available = arithmetic_.evaluate(available_);
    in_formula(scope_.family().available->place, [&] {
      maker_.require(arithmetic_.by_sign(available, [&](int sign) {
        return (sign != 0) == is_listed ? one_ : maker_.invalid(one_, [](NumberId) { return kLayoutChanges; });
      }));
    });
    return is_listed;
  }

  void add_listed_pairs(const Family::Listing& listing, std::size_t state) {
    for (const Family::Listing::Pair& pair : listing.pairs[state]) {
      scope_.move_to_action(pair.action);
      for (const auto& [target, formula] : pair.jumps) {
        if (const Value rate = arithmetic_.evaluate(listed_[formula]);
            may_jump(rate, listing.formulas[formula].place)) {
          maker_.add_jump(target, rate);
        }
      }
      add_reward(listed_[pair.reward], listing.formulas[pair.reward].place);
      maker_.end_pair(state);
    }
  }

  void add_pairs(const Layout& layout, std::size_t state) {
    for (const std::size_t action : indices(scope_.action_count())) {
      scope_.move_to_action(action);
      if (!scope_.family().available || require_availability(layout.find_pair(state, action).has_value())) {
        add_pair(state);
      }
    }
  }

  void add_pair(std::size_t state) {
    for (Rule& rule : rules_) {
      const Value rate = arithmetic_.by_sign(arithmetic_.evaluate(rule.guard), [&](int sign) {
        return sign == 0 ? zero_ : arithmetic_.evaluate(rule.rate);
      });
      if (may_jump(rate, *rule.place)) {
        in_formula(*rule.place,
                   [&] { add_jumps(rule.moves, static_cast<long>(scope_.combination_of(state)), rate, rate); });
      }
    }
    if (reward_) {
      add_reward(*reward_, scope_.family().reward->place);
    }
    maker_.end_pair(state);
  }

  void add_reward(StepId step, const std::string& place) {
    const Value reward = arithmetic_.evaluate(step);
    in_formula(place, [&] { maker_.require_number(reward); });
    maker_.add_reward(reward);
  }

  bool may_jump(Value rate, const std::string& place) {
    const auto [known, is_new] = may_jump_.try_emplace(rate);
    if (is_new) {
      known->second = in_formula(place, [&] { return require_rate(rate); });
    }
    return known->second;
  }

  /// Whether it may be positive.
  bool require_rate(Value rate) {
    maker_.require_number(rate);
    if (maker_.leaves_open(rate)) {
      return true;
    }
    const auto cause = [&](NumberId id) {
      return fmt::format("the rate is {}, and cannot be negative", number_text(scope_.numbers(), id));
    };
    maker_.require(arithmetic_.by_sign(rate, [&](int sign) { return sign < 0 ? maker_.invalid(rate, cause) : one_; }));
    return !maker_.is_zero(rate);
  }

  void add_jump(std::size_t combination, Value rate) {
    if (const std::optional<std::size_t> target = scope_.state_of(combination)) {
      maker_.add_jump(static_cast<std::uint32_t>(*target), rate);
      return;
    }
    const auto cause = [&](NumberId /*rate*/) {
      return fmt::format("the jump leads to {}, which does not exist", excerpt(scope_.combination_name(combination)));
    };
    maker_.require(arithmetic_.by_sign(rate, [&](int sign) { return sign > 0 ? maker_.invalid(rate, cause) : one_; }));
  }

  /// `share` is the rate where the earlier moves lead to `combination`, and otherwise 0.
  void add_jumps(std::span<Move> moves, long combination, Value rate, Value share) {
    if (moves.empty()) {
      add_jump(static_cast<std::size_t>(combination), share);
      return;
    }
    Move& move = moves.front();
    const Landings& landings =
        in_formula(move.change->formula.place, [&]() -> const Landings& { return required_landings(move, rate); });
    const auto now = static_cast<long>(scope_.program().position(move.variable));
    for (const auto& [position, miss] : landings.misses) {
      add_jumps(moves.subspan(1), combination + move.stride * (position - now), rate,
                arithmetic_.by_sign(miss, [&](int sign) { return sign == 0 ? share : zero_; }));
    }
  }

  /// A target counts only where the rate is positive. Elsewhere it need not be in range, nor even be defined.
  const Landings& required_landings(Move& move, Value rate) {
    const auto where_jumping = [&](Value value, Value otherwise) {
      return arithmetic_.by_sign(rate, [&](int sign) { return sign > 0 ? value : otherwise; });
    };
    Value target = arithmetic_.evaluate(move.target);
    if (!arithmetic_.is_surely_defined(target)) {
      target = where_jumping(target, whole(scope_.lowest(move.variable)));
    }
    auto known = move.landings.find(target);
    if (known == move.landings.end()) {
      known = move.landings.emplace(target, landings_of(move, target)).first;
    }
    if (!arithmetic_.is_surely_defined(known->second.is_valid)) {
      maker_.require(where_jumping(known->second.is_valid, one_));
    }
    return known->second;
  }

  Landings landings_of(const Move& move, Value target) {
    const long lowest = scope_.lowest(move.variable);
    const long highest = lowest + static_cast<long>(scope_.program().value_count(move.variable)) - 1;
    const auto clamped = [&](double end) {
      return static_cast<long>(std::clamp(end, static_cast<double>(lowest - 1), static_cast<double>(highest + 1)));
    };
    const Interval reach = maker_.reach(target);
    std::vector<std::pair<long, Value>> misses;
    Value is_hit = zero_;
    for (long value = std::max(lowest, clamped(std::ceil(reach.lo())));
         value <= std::min(highest, clamped(std::floor(reach.hi()))); ++value) {
      misses.emplace_back(value - lowest, arithmetic_.apply(Operation::subtract, target, whole(value)));
      is_hit = arithmetic_.by_sign(misses.back().second, [&](int sign) { return sign == 0 ? one_ : is_hit; });
    }
    const auto cause = [&](NumberId id) {
      return fmt::format("the jump to {} = {}{} is out of range (the whole numbers from {} to {})",
                         excerpt(move.change->name), number_text(scope_.numbers(), id, 10),
                         whole_value(scope_.numbers(), id) ? "" : ", which is not whole,", lowest, highest);
    };
    return {std::move(misses),
            arithmetic_.by_sign(is_hit, [&](int sign) { return sign > 0 ? one_ : maker_.invalid(target, cause); })};
  }

  Scope& scope_;
  Maker& maker_;
  Arithmetic& arithmetic_;
  Value zero_;
  Value one_;
  StepId available_;
  std::optional<StepId> reward_;
  std::vector<Rule> rules_;
  /// By formula of a listing.
  std::vector<StepId> listed_;
  /// By rate, once it has been required.
  ByValue<bool> may_jump_;
};

}  // namespace certmdp
