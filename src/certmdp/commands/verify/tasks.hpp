#pragma once

#include <cstddef>
#include <vector>

#include "certmdp/commands/verify/verify_result.hpp"
#include "certmdp/core/claims/entry.hpp"

namespace certmdp {

/// A block of one entry's random cases; or, with no cases, its direct check.
struct VerifyTask {
  std::size_t entry;
  std::size_t first;
  std::size_t end;

  [[nodiscard]] bool is_direct() const { return first == end; }
};

/// The direct checks come first. Then every entry's first block comes before any second one, so that a refuted claim's
/// later blocks are skipped. Last comes the rest of each wrong variant's budget. Saved shards rely on this order.
std::vector<VerifyTask> plan_tasks(const std::vector<Entry>& entries, const VerifyPlan& plan);

/// With the last task of a formal run, which is Coq's.
std::size_t task_count(const std::vector<Entry>& entries, const VerifyPlan& plan);

}  // namespace certmdp
