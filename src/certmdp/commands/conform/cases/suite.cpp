#include "certmdp/commands/conform/cases/suite.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "certmdp/commands/conform/cases/bug_families.hpp"
#include "certmdp/commands/conform/cases/own_model.hpp"
#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

Request family_request(const BugFamily& family, long index, std::uint64_t seed) {
  Draws draws(mixed_seed(mixed_seed(stable_hash(family.name), seed), static_cast<std::uint64_t>(index)));
  return {fmt::format("{}/{}{}", family.name, index, seed == 1 ? "" : fmt::format("@{}", seed)),
          sendable(family.make(draws, static_cast<std::size_t>(index))),
          {},
          {}};
}

/// No family or id has an ending such as .toml.
bool names_a_file(const std::string& chosen) {
  const std::string ending = ending_of(chosen);
  return chosen.ends_with(".json") || (ending.size() > 1 && ending[1] >= 'a' && ending[1] <= 'z');
}

}  // namespace

Request request_for(std::string_view id) {
  constexpr long kLargest = std::numeric_limits<long>::max();
  const BugFamily& family = bug_family(family_of(id));
  const std::string_view rest = id.substr(std::min(family.name.size() + 1, id.size()));
  const std::size_t mark = rest.find('@');
  return at_place(excerpt(id), [&] {
    const long seed = mark == std::string_view::npos ? 1 : parse_whole(rest.substr(mark + 1), 0, kLargest);
    return family_request(family, parse_whole(rest.substr(0, mark), 0, kLargest), static_cast<std::uint64_t>(seed));
  });
}

std::string family_of(std::string_view id) { return std::string(id.substr(0, id.find('/'))); }

std::vector<Request> Suite::requests() const {
  std::vector<Request> all;
  std::vector<const BugFamily*> families;
  for (const std::string& chosen : selection) {
    if (names_a_file(chosen)) {
      all.push_back(own_model_request(chosen, tau));
    } else if (chosen.find('/') != std::string::npos) {
      all.push_back(request_for(chosen));
    } else {
      families.push_back(&bug_family(chosen));
    }
  }
  for (const BugFamily& family : bug_families()) {
    if (selection.empty() && family.tier <= accuracy.tier) {
      families.push_back(&family);
    }
  }
  for (long index = 0; index < cases_per_family; ++index) {
    for (const BugFamily* family : families) {
      all.push_back(family_request(*family, index, seed));
    }
  }
  std::set<std::string> seen;
  std::erase_if(all, [&](const Request& request) { return !seen.insert(request.id).second; });
  for (Request& request : all) {
    request.horizon = horizon;
    request.steps = steps;
    request.draft.tau = tau.value_or(request.draft.tau);
  }
  return all;
}

}  // namespace certmdp
