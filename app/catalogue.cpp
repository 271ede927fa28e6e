#include "app/catalogue.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <iterator>

#include "certmdp/commands/simulate/statistical_claims.hpp"
#include "certmdp/commands/verify/coq_theorems.hpp"
#include "certmdp/commands/verify/first_catalogue.hpp"
#include "certmdp/core/claims/catalogue.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"
#include "proofs_checks/errata/errata.hpp"
#include "proofs_checks/symbolic/proof_entries.hpp"
#include "property_tests/variants/variants.hpp"

namespace certmdp {
namespace {

std::vector<Entry> catalogue_for(const VerifyPlan& plan) {
  std::vector<Entry> entries = full_catalogue(parse_proof_size(plan.proof_size));
  if (plan.formal) {
    std::ranges::move(foundation_entries(), std::back_inserter(entries));
  }
  return entries;
}

std::vector<Entry> entries_named(const std::vector<Entry>& catalogue, const std::vector<std::string>& ids) {
  std::vector<Entry> entries;
  entries.reserve(ids.size());
  for (const std::string& id : ids) {
    const auto found = std::ranges::find_if(catalogue, [&](const Entry& entry) { return entry.claim.text.id == id; });
    if (found == catalogue.end()) {
      refuse("entries: the shards check \"{}\", which this release does not have", excerpt(id));
    }
    entries.push_back(*found);
  }
  return entries;
}

}  // namespace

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
  const std::vector<std::string> ids = ids_of(entries);
  for (const std::string& glob : globs) {
    if (std::ranges::none_of(ids, [&](const std::string& id) { return matches(glob, id); })) {
      if (std::ranges::count(ids_of(foundation_entries()), glob) > 0) {
        refuse("--claim: only `certmdp verify --formal` checks {}", glob);
      }
      refuse("--claim: no claim matches \"{}\"; {}", excerpt(glob), suggestion(glob, ids));
    }
  }
  std::erase_if(entries, [&](const Entry& entry) {
    return !globs.empty() &&
           std::ranges::none_of(globs, [&](const std::string& glob) { return matches(glob, entry.claim.text.id); });
  });
  return entries;
}

std::vector<Entry> selected_entries(const VerifyPlan& plan) { return matching(catalogue_for(plan), plan.selection); }

std::vector<Entry> saved_entries(const VerifyShardHead& head) {
  if (head.entry_ids) {
    return entries_named(catalogue_for(head), *head.entry_ids);
  }
  return matching(entries_named(catalogue_for(head), first_catalogue_ids()), head.selection);
}

std::vector<std::string> ids_of(const std::vector<Entry>& entries) {
  std::vector<std::string> ids;
  std::ranges::transform(entries, std::back_inserter(ids), [](const Entry& entry) { return entry.claim.text.id; });
  return ids;
}

}  // namespace certmdp
