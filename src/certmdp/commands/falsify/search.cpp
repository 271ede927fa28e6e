#include "certmdp/commands/falsify/search.hpp"

#include <atomic>

#include "certmdp/commands/falsify/descent.hpp"
#include "certmdp/generate/case_families.hpp"
#include "certmdp/generate/shrink.hpp"
#include "certmdp/support/parallel.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp::conjecture {
namespace {

constexpr std::array kScales{Scale::relative, Scale::absolute};
constexpr std::size_t kWorkPerCase = 20;

/// The most promising of the cases that it is offered. A small case is quicker to search from, and gets a bonus.
class Start {
 public:
  void offer(const Draft& draft, Score score) {
    score.log_gap += static_cast<double>(draft.state_count() * draft.state_count() * draft.action_count()) / 4;
    if (!draft_ || score < score_) {
      draft_ = draft;
      score_ = score;
    }
  }
  [[nodiscard]] const std::optional<Draft>& draft() const { return draft_; }

 private:
  std::optional<Draft> draft_;
  Score score_;
};

using Starts = std::array<Start, kScales.size()>;

/// The work on one family of cases, which is the unit that threads share out.
class FamilySearch {
 public:
  FamilySearch(const Conjecture& conjecture, const SearchSettings& settings, std::size_t family)
      : conjecture_(conjecture), settings_(settings), family_(family), draws_(mixed_seed(settings.seed, family)) {}

  /// The cases grow, so that an early counterexample is small.
  void sample(Trials& trials, const std::function<bool()>& is_needed) {
    const std::size_t families = case_families().size();
    const std::size_t count = (settings_.cases + families - 1 - family_) / families;
    for (std::size_t number = 0; number < count && !trials.has_counterexample() && is_needed(); ++number) {
      offer_new_case(trials, starts_, 3 * number < count);
    }
  }

  void refine(Trials& trials, const std::function<bool()>& is_needed) {
    constexpr int kFreshCases = 6;
    const std::size_t budget = kWorkPerCase * settings_.cases / case_families().size();
    const auto goes_on = [&] { return trials.work() < budget && !trials.has_counterexample() && is_needed(); };
    for (std::size_t round = 0; goes_on(); ++round) {
      // The second start is a fresh one, since the nearest cases may all lie by a harmless equality.
      Starts fresh;
      const bool is_fresh = round == 1 || round > 2;
      for (int drawn = 0; is_fresh && drawn < kFreshCases && goes_on(); ++drawn) {
        offer_new_case(trials, fresh, drawn > 0);
      }
      const std::size_t scale = (family_ + (round + 1) / 2) % kScales.size();
      if (const std::optional<Draft>& start = (is_fresh ? fresh : starts_).at(scale).draft(); start && goes_on()) {
        descend(trials, *start, kScales.at(scale),
                {settings_.most_states, settings_.most_actions, std::min(budget, trials.work() + budget / 2 + 1)},
                draws_);
      }
    }
  }

 private:
  void offer_new_case(Trials& trials, Starts& starts, bool is_small) {
    const auto size = [&](std::size_t most) {
      return 1 + draws_.below(is_small ? std::min<std::size_t>(most, 3) : most);
    };
    const std::size_t states = size(settings_.most_states);
    Draft draft = dense_draft(states, size(settings_.most_actions), draws_);
    draft.discount_rate = conjecture_.discount_rate().value_or(draft.discount_rate);
    case_families()[family_].shape(draft, draws_);
    const Reading reading = trials.run(draft);
    for (const std::size_t scale : indices(kScales.size())) {
      starts.at(scale).offer(draft, score_of(reading, kScales.at(scale)));
    }
  }

  const Conjecture& conjecture_;
  const SearchSettings& settings_;
  std::size_t family_;
  Draws draws_;
  Starts starts_;
};

using Phase = void (FamilySearch::*)(Trials&, const std::function<bool()>&);

/// Adds the families' tallies up to the first that has a counterexample. Later ones never count, so they may stop.
void run_phase(std::vector<FamilySearch>& families, Phase phase, const Trials& fresh, const char* task, Tally& total) {
  std::vector<Trials> trials(families.size(), fresh);

  std::atomic<std::size_t> finished = 0;
  std::atomic<std::size_t> failed = families.size();
  for_each_in_parallel(families.size(), [&](std::size_t family) {
    if (family < failed) {
      (families[family].*phase)(trials[family], [&] { return family < failed; });
      if (trials[family].has_counterexample() && family < failed) {
        failed = family;
      }
      show_progress(task, ++finished, families.size());
    }
  });
  for (std::size_t family = 0; family < families.size() && !total.counterexample; ++family) {
    total.add(trials[family].tally());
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
  std::vector<FamilySearch> families;
  for (const std::size_t family : indices(case_families().size())) {
    families.emplace_back(conjecture, settings, family);
  }
  const Trials fresh(conjecture, settings.cap_bits);
  SearchOutcome outcome;
  run_phase(families, &FamilySearch::sample, fresh, "falsify: random cases, family", outcome.tally);
  outcome.random_cases = outcome.tally.tried;
  if (!outcome.tally.counterexample) {
    run_phase(families, &FamilySearch::refine, fresh, "falsify: local search, family", outcome.tally);
  }
  if (std::optional<Draft>& found = outcome.tally.counterexample) {
    found = shrunk(conjecture, *found, settings.cap_bits);
  }
  return outcome;
}

}  // namespace certmdp::conjecture
