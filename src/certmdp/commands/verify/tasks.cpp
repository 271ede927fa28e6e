#include "certmdp/commands/verify/tasks.hpp"

#include <algorithm>

#include "certmdp/support/indices.hpp"

namespace certmdp {

std::vector<VerifyTask> plan_tasks(const std::vector<Entry>& entries, const VerifyPlan& plan) {
  const std::size_t cases = plan.cases;
  const std::size_t block = std::max<std::size_t>(60, cases / 200);
  std::vector<VerifyTask> tasks;
  for (const std::size_t entry : indices(entries.size())) {
    if (entries[entry].direct) {
      tasks.push_back({entry, 0, 0});
    }
  }
  for (std::size_t first = 0; first < cases; first += block) {
    for (const std::size_t entry : indices(entries.size())) {
      if (entries[entry].sampled) {
        tasks.push_back({entry, first, std::min(first + block, cases)});
      }
    }
  }
  for (const std::size_t entry : indices(entries.size())) {
    if (entries[entry].kind == EntryKind::wrong_variant && cases < plan.variant_cases) {
      tasks.push_back({entry, cases, plan.variant_cases});
    }
  }
  return tasks;
}

std::size_t task_count(const std::vector<Entry>& entries, const VerifyPlan& plan) {
  return plan_tasks(entries, plan).size() + (plan.formal ? 1 : 0);
}

}  // namespace certmdp
