#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/core/model/reward_shift.hpp"
#include "certmdp/core/numeric/number_pool.hpp"
#include "certmdp/language/expression/expression.hpp"

namespace certmdp {

/// An expression of a family file.
struct Formula {
  Expression tree;
  std::string text;
  /// For messages: "line 12 (rate)".
  std::string place;
};

/// Refuses bad syntax with the place and the column.
Formula parse_formula(std::string text, std::string place);

/// A model as formulas over parameters, state variables and action variables. docs/families.md has the meaning.
struct Family {
  struct Definition {
    std::string name;
    std::vector<std::string> arguments;
    Formula formula;
  };
  /// A range of whole numbers, an even grid, a list of values, or a list of names.
  struct Variable {
    std::string name;
    std::string place;
    std::optional<Formula> from;
    std::optional<Formula> to;
    std::optional<Formula> count;
    std::vector<Formula> values;
    std::vector<std::string> names;
  };
  struct Transition {
    std::optional<Formula> when;
    Formula rate;
    /// The new value of each state variable that changes.
    std::vector<Definition> to;
  };
  struct Policy {
    Formula formula;
    /// The weights are μ·exp(formula/τ), and not the formula itself.
    bool is_softmax = false;
  };

  /// States and actions one by one, in place of variables, `available`, `reward` and `transitions`.
  struct Listing {
    /// Its reward and its rates are places in `formulas`.
    struct Pair {
      std::size_t action;
      std::uint32_t reward;
      /// Each target with its rate.
      std::vector<std::pair<std::uint32_t, std::uint32_t>> jumps;
    };

    std::vector<std::string> states;
    std::vector<std::string> actions;
    std::vector<Formula> formulas;
    /// By state, in the order of the actions.
    std::vector<std::vector<Pair>> pairs;
  };

  std::string description;
  std::optional<Listing> listing;
  std::vector<Definition> parameters;
  std::vector<Definition> perturbed;
  /// Of parameters, each with `from` and `to`.
  std::vector<Variable> ranges;
  std::vector<Variable> state;
  std::vector<Variable> action;
  std::vector<Definition> functions;
  std::optional<Formula> exists;
  std::optional<Formula> available;
  std::optional<Formula> reward;
  std::optional<Formula> reference;
  std::vector<Transition> transitions;
  std::map<std::string, Policy> policies;
  std::map<std::string, Formula> initials;

  std::optional<std::string> policy;
  std::optional<std::string> initial;
  std::optional<Formula> discount_rate;
  std::optional<Formula> tau;
  std::optional<Formula> epsilon;
  std::optional<RewardShift> reward_shift;

  /// Refuses an unknown name, and suggests the nearest.
  void require_parameter(const std::string& name) const;
};

/// Values that replace those of the file.
using ParameterValues = std::map<std::string, NumberId>;

}  // namespace certmdp
