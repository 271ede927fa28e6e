#include "app/catalogue.hpp"

#include <fnmatch.h>

#include <algorithm>

#include "certmdp/commands/simulate/statistical_claims.hpp"
#include "certmdp/core/claims/catalogue.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"
#include "proofs_checks/errata/errata.hpp"
#include "proofs_checks/symbolic/proof_entries.hpp"
#include "property_tests/variants/variants.hpp"

namespace certmdp {

std::vector<Entry> full_catalogue(ProofSize largest) {
  std::vector<Entry> entries = paper_entries(largest);
  const auto append = [&](std::vector<Entry> more) { std::ranges::move(more, std::back_inserter(entries)); };
  append(proof_step_entries(largest));
  append(errata_entries());
  for (const Claim& claim : invariance_claims()) {
    entries.push_back({claim, EntryKind::invariance, Standing::tested, true, {}});
  }
  append(statistical_entries());
  append(variant_entries());
  return entries;
}

std::vector<Entry> matching(std::vector<Entry> entries, const std::vector<std::string>& globs) {
  const auto matches = [](const std::string& glob, const std::string& id) {
    return fnmatch(glob.c_str(), id.c_str(), 0) == 0;
  };
  std::vector<std::string> ids;
  std::ranges::transform(entries, std::back_inserter(ids), [](const Entry& entry) { return entry.claim.text.id; });
  for (const std::string& glob : globs) {
    if (std::ranges::none_of(ids, [&](const std::string& id) { return matches(glob, id); })) {
      refuse("--claim: no claim matches \"{}\"; {}", excerpt(glob), suggestion(glob, ids));
    }
  }
  std::erase_if(entries, [&](const Entry& entry) {
    return !globs.empty() &&
           std::ranges::none_of(globs, [&](const std::string& glob) { return matches(glob, entry.claim.text.id); });
  });
  return entries;
}

}  // namespace certmdp
