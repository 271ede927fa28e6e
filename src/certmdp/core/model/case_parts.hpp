#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certmdp/core/model/case.hpp"
#include "certmdp/core/model/reward_shift.hpp"

namespace certmdp {

/// A case under construction.
struct CaseParts {
  Layout layout;
  NumberPool numbers;
  Model baseline;
  std::optional<Model> perturbed;
  /// The distributions and the settings. Its pointers are ignored.
  Case rest;
  /// The shift that the file asks for. `finish` does not apply it.
  std::optional<RewardShift> reward_shift;
  /// What was adjusted on the way, for the user to see.
  std::vector<std::string> notices;
  /// How the start was read. Whoever replaces the start clears this, and `finish` adds it to the notices.
  std::vector<std::string> start_notices;

  /// Fills in a uniform reference if there is none, and the only possible policy if there is no choice.
  /// Leaves only the notices and the shift behind.
  Case finish();
};

}  // namespace certmdp
