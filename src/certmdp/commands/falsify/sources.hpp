#pragma once

#include <array>

#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/theory/quantities.hpp"

namespace certmdp::conjecture {

enum class Axis { state, action };

/// What a conjecture may choose for a quantity, in the order of `Settings`.
inline constexpr std::array<std::string_view, 4> kSettingNames{"tau", "epsilon", "horizon", "steps"};
enum Setting : std::size_t { kTau, kEpsilon, kHorizon, kSteps };
using Settings = std::array<Ball, kSettingNames.size()>;

/// A quantity, or a table of a case's inputs.
struct Source {
  std::string name;
  /// None, [state], [state, action] or [state, action, state].
  std::vector<Axis> axes;
  /// Of the case. The settings are not among them.
  unsigned needs;
  std::vector<Setting> settings;
  /// A table with three axes is by pair, then by next state.
  std::function<Entries(const Evaluation&, const Settings&)> compute;
  bool only_where_visited = false;
  /// Whether a let or a loop's variable may take its name, as claims that were written before it came may do.
  bool may_be_hidden = false;
};

const std::vector<Source>& sources();
/// Null for an unknown name.
const Source* source_named(std::string_view name);

/// Whether `value` is one that the setting can take.
Verdict is_valid_setting(Setting setting, const Ball& value);
/// "tau is negative or infinite"
std::string invalid_setting_text(Setting setting);

}  // namespace certmdp::conjecture
