#pragma once

#include <string_view>
#include <vector>

#include "certmdp/commands/conform/cases/accuracy.hpp"
#include "certmdp/core/model/draft.hpp"
#include "certmdp/generate/draws.hpp"

namespace certmdp {

/// Cases that hunt one kind of bug. An id means the same case in every release, so a family is never changed:
/// a better one gets a new name.
struct BugFamily {
  std::string_view name;
  /// The first tier that runs it.
  Tier tier;
  std::string_view cause;
  std::string_view remedy;
  /// `index` counts the family's cases, so that each variant comes up in a short run.
  Draft (*make)(Draws& draws, std::size_t index);
};

/// The plainest first.
const std::vector<BugFamily>& bug_families();

/// Refuses an unknown name, and suggests the nearest.
const BugFamily& bug_family(std::string_view name);

std::vector<BugFamily> structural_families();
std::vector<BugFamily> numerical_families();

}  // namespace certmdp
