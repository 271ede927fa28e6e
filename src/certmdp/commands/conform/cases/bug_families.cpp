#include "certmdp/commands/conform/cases/bug_families.hpp"

#include <algorithm>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

const std::vector<BugFamily>& bug_families() {
  static const std::vector<BugFamily> all = [] {
    std::vector<BugFamily> families = structural_families();
    std::ranges::copy(numerical_families(), std::back_inserter(families));
    std::ranges::stable_sort(families, {}, &BugFamily::tier);
    return families;
  }();
  return all;
}

const BugFamily& bug_family(std::string_view name) {
  const auto found = std::ranges::find(bug_families(), name, &BugFamily::name);
  if (found == bug_families().end()) {
    std::vector<std::string> known;
    std::ranges::transform(bug_families(), std::back_inserter(known),
                           [](const BugFamily& family) { return std::string(family.name); });
    refuse("there is no group of cases \"{}\"; {}", excerpt(name), suggestion(name, known));
  }
  return *found;
}

}  // namespace certmdp
