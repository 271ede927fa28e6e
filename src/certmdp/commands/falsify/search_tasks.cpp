#include "certmdp/commands/falsify/search_tasks.hpp"

#include <algorithm>
#include <array>

#include "certmdp/commands/falsify/descent.hpp"
#include "certmdp/commands/falsify/repairs.hpp"
#include "certmdp/generate/case_families.hpp"

namespace certmdp::conjecture {
namespace {

constexpr std::array kScales{Scale::relative, Scale::absolute};
constexpr std::size_t kWorkPerCase = 30;
constexpr std::size_t kEveryEdit = 1000;

std::size_t search_task_count() { return graph_count() + case_families().size(); }

std::vector<Rational> positive_literals(const Conjecture& conjecture) {
  std::vector<Rational> literals;
  std::ranges::copy_if(conjecture.literals(), std::back_inserter(literals), [](const Rational& x) { return x > 0; });
  return literals;
}

/// What both kinds of task have.
struct TaskTools {
  TaskTools(const Conjecture& conjecture, const SearchSettings& settings, std::size_t number)
      : number(number),
        cases((settings.cases + search_task_count() - 1 - number) / search_task_count()),
        budget(kWorkPerCase * settings.cases / search_task_count()),
        sizes{settings.most_states, settings.most_actions},
        literals(positive_literals(conjecture)),
        repairs(literals, sizes),
        draws(mixed_seed(settings.seed, number)) {}

  [[nodiscard]] bool has_budget(const Trials& trials) const {
    return trials.work() < budget && !trials.has_counterexample();
  }

  /// Repairs the start first, and spends at most so many parts of the budget.
  void descend_from(Trials& trials, Draft start, Scale scale, std::size_t parts) {
    Reading reading = trials.run(start);
    repairs.apply(trials, start, reading, std::min(kEveryEdit, budget / 8), draws);
    descend(trials, start, scale, {sizes, std::min(budget, trials.work() + budget / parts + 1)}, draws);
  }

  std::size_t number;
  std::size_t cases;
  std::size_t budget;
  PatternLimits sizes;
  std::vector<Rational> literals;
  Repairs repairs;
  Draws draws;
};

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

class RandomSearch : public SearchTask {
 public:
  RandomSearch(const Conjecture& conjecture, const SearchSettings& settings, std::size_t family)
      : conjecture_(conjecture),
        family_(case_families()[family]),
        tools_(conjecture, settings, graph_count() + family) {}

  /// The cases grow, so that an early counterexample is small.
  void sample(Trials& trials, const std::function<bool()>& is_needed) override {
    for (std::size_t number = 0; number < tools_.cases && !trials.has_counterexample() && is_needed(); ++number) {
      offer_new_case(trials, starts_, 3 * number < tools_.cases);
    }
  }

  void refine(Trials& trials, const std::function<bool()>& is_needed) override {
    constexpr int kFreshCases = 6;
    const auto goes_on = [&] { return tools_.has_budget(trials) && is_needed(); };
    for (std::size_t round = 0; goes_on(); ++round) {
      // The second start is a fresh one, since the nearest cases may all lie by a harmless equality.
      Starts fresh;
      const bool is_fresh = round == 1 || round > 2;
      for (int drawn = 0; is_fresh && drawn < kFreshCases && goes_on(); ++drawn) {
        offer_new_case(trials, fresh, drawn > 0);
      }
      const std::size_t scale = (tools_.number + (round + 1) / 2) % kScales.size();
      if (const std::optional<Draft>& start = (is_fresh ? fresh : starts_).at(scale).draft(); start && goes_on()) {
        tools_.descend_from(trials, *start, kScales.at(scale), 2);
      }
    }
  }

 private:
  /// Dense cases are slow, so they stay within 6 states and 4 actions, and only patterns and moves go beyond.
  void offer_new_case(Trials& trials, Starts& starts, bool is_small) {
    Draws& draws = tools_.draws;
    const auto size = [&](std::size_t most, std::size_t dense) {
      return 1 + draws.below(std::min<std::size_t>(most, is_small ? 3 : dense));
    };
    const std::size_t states = size(tools_.sizes.states, 6);
    Draft draft = dense_draft(states, size(tools_.sizes.actions, 4), draws);
    draft.discount_rate = conjecture_.discount_rate().value_or(draft.discount_rate);
    family_.shape(draft, draws);
    const Reading reading = trials.run(draft);
    for (const std::size_t scale : indices(kScales.size())) {
      starts.at(scale).offer(draft, score_of(reading, kScales.at(scale)));
    }
  }

  const Conjecture& conjecture_;
  const CaseFamily& family_;
  TaskTools tools_;
  Starts starts_;
};

/// Climbs among the patterns of one graph, and then leaves the pattern by the moves of the descent.
class PatternSearch : public SearchTask {
 public:
  PatternSearch(const Conjecture& conjecture, const SearchSettings& settings, std::size_t graph)
      : conjecture_(conjecture), tools_(conjecture, settings, graph) {}

  void sample(Trials& trials, const std::function<bool()>& is_needed) override {
    for (std::size_t number = 0; number < tools_.cases && !trials.has_counterexample() && is_needed(); ++number) {
      offer(trials, fresh_pattern(), Scale::relative, std::nullopt);
    }
  }

  void refine(Trials& trials, const std::function<bool()>& is_needed) override {
    constexpr int kMutations = 60;
    constexpr std::size_t kNewEdits = 2;
    const auto goes_on = [&] { return tools_.has_budget(trials) && is_needed(); };
    for (std::size_t round = 0; goes_on(); ++round) {
      const Scale scale = kScales.at(round % kScales.size());
      offer(trials, best_ ? best_->pattern : fresh_pattern(), scale, std::min(kEveryEdit, tools_.budget / 8));
      for (int step = 0; step < kMutations && goes_on(); ++step) {
        offer(trials, mutated(best_.value().pattern, tools_.sizes, tools_.draws), scale, kNewEdits);
      }
      if (goes_on()) {
        tools_.descend_from(trials, best_.value().draft, scale, 6);
      }
      best_.reset();
    }
  }

 private:
  struct Best {
    Pattern pattern;
    Draft draft;
    Score score;
  };

  Pattern fresh_pattern() { return random_pattern(tools_.number, tools_.sizes, tools_.draws); }

  /// It is repaired if `new_edits` is given.
  void offer(Trials& trials, const Pattern& pattern, Scale scale, std::optional<std::size_t> new_edits) {
    Draft draft = draft_of(pattern, tools_.literals);
    draft.discount_rate = conjecture_.discount_rate().value_or(draft.discount_rate);
    Reading reading = trials.run(draft);
    if (new_edits) {
      tools_.repairs.apply(trials, draft, reading, *new_edits, tools_.draws);
    }
    // A change that costs nothing is kept, so that the climb can cross a plain.
    if (const Score score = score_of(reading, scale); !best_ || !(best_->score < score)) {
      best_ = Best{pattern, std::move(draft), score};
    }
  }

  const Conjecture& conjecture_;
  TaskTools tools_;
  std::optional<Best> best_;
};

}  // namespace

std::vector<std::unique_ptr<SearchTask>> search_tasks(const Conjecture& conjecture, const SearchSettings& settings) {
  std::vector<std::unique_ptr<SearchTask>> tasks;
  for (const std::size_t graph : indices(graph_count())) {
    tasks.push_back(std::make_unique<PatternSearch>(conjecture, settings, graph));
  }
  for (const std::size_t family : indices(case_families().size())) {
    tasks.push_back(std::make_unique<RandomSearch>(conjecture, settings, family));
  }
  return tasks;
}

}  // namespace certmdp::conjecture
