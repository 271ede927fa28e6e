#include "property_tests/verification.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "certmdp/commands/verify/tasks.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/parallel.hpp"
#include "certmdp/support/progress.hpp"
#include "property_tests/campaign.hpp"

namespace certmdp {
namespace {

DirectOutcome run_direct_check(const Entry& entry, const VerifyPlan& plan) {
  Evidence evidence = entry.direct(plan.seed);
  DirectOutcome outcome{{evidence.standing, std::move(evidence.summary), std::move(evidence.facts)}, {}};
  if (evidence.witness) {
    outcome.witness = claim_witness(*evidence.witness, "");
  }
  return outcome;
}

/// The entry is known to fail on a case before `failed_before`, unless that is `kMostVerifyCases`.
CaseTally run_block(const Entry& entry, const VerifyPlan& plan, const VerifyTask& task,
                    std::atomic<std::size_t>& failed_before) {
  // A block after a failure never counts, so skipping it cannot change the result.
  if (task.first >= failed_before) {
    return {};
  }
  CaseTally tally = run_campaign(entry.claim, plan, task.first, task.end);
  if (tally.has_failed() && task.end < failed_before) {
    failed_before = task.end;
  }
  return tally;
}

}  // namespace

std::vector<VerifyOutcome> run_verification(const std::vector<Entry>& entries, const VerifyPlan& plan,
                                            const Shard& shard) {
  const std::vector<VerifyTask> tasks = plan_tasks(entries, plan);
  std::vector<VerifyOutcome> outcomes(tasks.size());
  std::vector<std::atomic<std::size_t>> failed_before(entries.size());
  std::ranges::for_each(failed_before, [&](auto& bound) { bound = kMostVerifyCases; });
  std::atomic<std::size_t> finished = 0;
  const auto run = [&](std::size_t index) {
    const VerifyTask& task = tasks[index];
    if (shard.owns(index) && task.is_direct()) {
      outcomes[index] = run_direct_check(entries[task.entry], plan);
    } else if (shard.owns(index)) {
      outcomes[index] = run_block(entries[task.entry], plan, task, failed_before[task.entry]);
    }
    show_progress("verify: task", ++finished, tasks.size());
  };
  const auto direct_count = static_cast<std::size_t>(std::ranges::count_if(tasks, &VerifyTask::is_direct));
  // The first job is all the direct checks, which must share a thread. Each block is a job of its own.
  for_each_in_parallel(1 + tasks.size() - direct_count, [&](std::size_t job) {
    if (job == 0) {
      std::ranges::for_each(indices(direct_count), run);
    } else {
      run(direct_count + job - 1);
    }
  });
  return outcomes;
}

}  // namespace certmdp
