#pragma once

#include "proofs_checks/symbolic/symbolic_model.hpp"

namespace certmdp {

struct Argument {
  Goal goal;
  Certificate certificate;
};

/// The symbolic form of a claim's leading inequality.
struct Theorem {
  /// The claim's id.
  std::string id;
  /// The inequality in words.
  std::string inequality;
  /// What else the claim says, and where that is checked.
  std::string remainder;
  /// One argument, or one for each state, in the order of the claim's conditions.
  std::vector<Argument> (*argue)(SymbolicModel& model);
};

const std::vector<Theorem>& theorems();

}  // namespace certmdp
