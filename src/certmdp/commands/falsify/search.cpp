#include "certmdp/commands/falsify/search.hpp"

#include <atomic>

#include "certmdp/commands/falsify/search_tasks.hpp"
#include "certmdp/generate/shrink.hpp"
#include "certmdp/support/parallel.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp::conjecture {
namespace {

using Phase = void (SearchTask::*)(Trials&, const std::function<bool()>&);

/// Adds the tasks' tallies up to the first that has a counterexample. Later ones never count, so they may stop.
void run_phase(const std::vector<std::unique_ptr<SearchTask>>& tasks, Phase phase, const Trials& fresh,
               const char* label, Tally& total) {
  std::vector<Trials> trials(tasks.size(), fresh);

  std::atomic<std::size_t> finished = 0;
  std::atomic<std::size_t> failed = tasks.size();
  for_each_in_parallel(tasks.size(), [&](std::size_t task) {
    if (task < failed) {
      (*tasks[task].*phase)(trials[task], [&] { return task < failed; });
      if (trials[task].has_counterexample() && task < failed) {
        failed = task;
      }
      show_progress(label, ++finished, tasks.size());
    }
  });
  for (std::size_t task = 0; task < tasks.size() && !total.counterexample; ++task) {
    total.add(trials[task].tally());
  }
}

Draft shrunk(const Conjecture& conjecture, const Draft& found, long cap_bits) {
  // A simpler case that needs more precision than this one did is most likely a tie.
  const long needed = run_trial(conjecture, to_case(found), ladder_to(cap_bits)).precision.bits;
  const std::vector<Precision> ladder = ladder_to(std::min(cap_bits, std::max(needed, 256L)));
  const auto fails = [&](const Draft& draft) {
    return draft.discount_rate == conjecture.discount_rate().value_or(draft.discount_rate) &&
           run_trial(conjecture, to_case(draft), ladder).reading.is_counterexample();
  };
  const Draft smallest = shrink_draft(found, [&](const Draft& draft) { return is_admissible(draft) && fails(draft); });
  Draft written = smallest;
  conjecture.write_settings(written);
  return fails(written) ? written : smallest;
}

}  // namespace

SearchOutcome search(const Conjecture& conjecture, const SearchSettings& settings) {
  const std::vector<std::unique_ptr<SearchTask>> tasks = search_tasks(conjecture, settings);
  const Trials fresh(conjecture, settings.cap_bits);
  SearchOutcome outcome;
  run_phase(tasks, &SearchTask::sample, fresh, "falsify: random cases, task", outcome.tally);
  outcome.random_cases = outcome.tally.tried;
  if (!outcome.tally.counterexample) {
    run_phase(tasks, &SearchTask::refine, fresh, "falsify: local search, task", outcome.tally);
  }
  if (std::optional<Draft>& found = outcome.tally.counterexample) {
    found = shrunk(conjecture, *found, settings.cap_bits);
  }
  return outcome;
}

}  // namespace certmdp::conjecture
