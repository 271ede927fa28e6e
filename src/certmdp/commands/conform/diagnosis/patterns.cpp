#include "certmdp/commands/conform/diagnosis/patterns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <set>

namespace certmdp {
namespace {

using Described = const DoubleCase&;

struct CaseTrait {
  /// It follows "with".
  std::string words;
  std::function<bool(Described)> holds;
};

struct Measure {
  const char* name;
  double (*of)(Described);
};

bool has_zero(const std::vector<double>& values) { return std::ranges::count(values, 0.0) > 0; }

bool has_pair(Described problem, const std::function<bool(std::size_t)>& test) {
  const auto pairs = indices(problem.layout.pair_count());
  return std::any_of(pairs.begin(), pairs.end(), test);
}

/// `test` gets the two models' rates of one jump.
CaseTrait jump_trait(const char* words, bool (*test)(double, double)) {
  return {words, [test](Described c) {
            return has_pair(c, [&](std::size_t pair) {
              const auto states = indices(c.layout.state_count());
              return std::any_of(states.begin(), states.end(), [&](std::size_t target) {
                return target != c.layout.state_of(pair) &&
                       test(c.baseline.rates[pair][target], c.perturbed.rates[pair][target]);
              });
            });
          }};
}

bool has_unreachable_state(Described problem) {
  std::vector<bool> is_reached;
  std::ranges::transform(problem.initial, std::back_inserter(is_reached), [](double share) { return share > 0; });
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const std::size_t state : indices(is_reached.size())) {
      for (const std::size_t target : indices(is_reached.size())) {
        if (is_reached[state] && !is_reached[target] && problem.baseline.mixed_rates[state][target] > 0) {
          is_reached[target] = has_grown = true;
        }
      }
    }
  }
  return std::ranges::count(is_reached, false) > 0;
}

bool has_uneven_reference(Described c) {
  return has_pair(c, [&](std::size_t pair) {
    return c.reference[pair] != c.reference[c.layout.first_pair[c.layout.state_of(pair)]];
  });
}

std::vector<CaseTrait> plain_traits() {
  return {
      {"an unavailable action",
       [](Described c) { return c.layout.pair_count() < c.layout.state_count() * c.layout.actions.size(); }},
      {"an action of probability 0", [](Described c) { return has_zero(c.policy); }},
      {"a state that cannot be reached", has_unreachable_state},
      {"a state where the chain cannot start", [](Described c) { return has_zero(c.initial); }},
      {"an action that has no jump",
       [](Described c) {
         return has_pair(c, [&](std::size_t pair) { return total_of(c.baseline.rates[pair]) == 0; });
       }},
      jump_trait("a jump that only the baseline has", [](double rate, double other) { return rate > 0 && other == 0; }),
      jump_trait("a jump that only the perturbed model has",
                 [](double rate, double other) { return rate == 0 && other > 0; }),
      jump_trait("a rate of 0", [](double rate, double) { return rate == 0; }),
      {"a negative reward", [](Described c) { return std::ranges::min(c.baseline.rewards) < 0; }},
      {"a reference that is not uniform", has_uneven_reference},
      {"different numbers of states and actions",
       [](Described c) { return c.layout.state_count() != c.layout.actions.size(); }},
      {"as many states as actions", [](Described c) { return c.layout.state_count() == c.layout.actions.size(); }},
      {"unperturbed rates", [](Described c) { return c.baseline.rates == c.perturbed.rates; }},
      {"unperturbed rewards", [](Described c) { return c.baseline.rewards == c.perturbed.rewards; }},
      {"τ = 0", [](Described c) { return c.tau == 0; }},
      {"ε = 0", [](Described c) { return c.epsilon == 0; }},
      {"r ≠ 1", [](Described c) { return c.r != 1; }},
      {"τ ≠ 1", [](Described c) { return c.tau != 1; }}};
}

double least_positive_rate(Described problem) {
  double least = kUnbounded;
  for (const std::vector<double>& row : problem.baseline.rates) {
    for (const double rate : row) {
      least = rate > 0 ? std::min(least, rate) : least;
    }
  }
  return least;
}

/// For each measure, being at most its largest value among the failures, and at least its least.
std::vector<CaseTrait> threshold_traits(const std::vector<DoubleCase>& failures) {
  const std::vector<Measure> measures{
      {"τ", [](Described c) { return c.tau; }},
      {"r", [](Described c) { return c.r; }},
      {"the number of states", [](Described c) { return static_cast<double>(c.layout.state_count()); }},
      {"the number of actions", [](Described c) { return static_cast<double>(c.layout.actions.size()); }},
      {"the largest total rate", [](Described c) { return fastest_exit(c.baseline.rates); }},
      {"the largest total rate over r", [](Described c) { return fastest_exit(c.baseline.rates) / c.r; }},
      {"the least positive rate", least_positive_rate},
      {"the largest reward's size", [](Described c) { return largest_size(c.baseline.rewards); }},
      {"the largest reward's size over τ", [](Described c) { return largest_size(c.baseline.rewards) / c.tau; }}};
  std::vector<CaseTrait> traits;
  for (const Measure& measure : measures) {
    const double most = measure.of(*std::ranges::max_element(failures, {}, measure.of));
    const double least = measure.of(*std::ranges::min_element(failures, {}, measure.of));
    traits.push_back(
        {fmt::format("{} up to {:.3g}", measure.name, most), [=](Described c) { return measure.of(c) <= most; }});
    traits.push_back(
        {fmt::format("{} from {:.3g} on", measure.name, least), [=](Described c) { return measure.of(c) >= least; }});
  }
  return traits;
}

std::vector<DoubleCase> described(const std::vector<const CaseOutcome*>& outcomes) {
  std::vector<DoubleCase> cases;
  cases.reserve(outcomes.size());
  for (const CaseOutcome* outcome : outcomes) {
    cases.emplace_back(outcome->request.problem());
  }
  return cases;
}

/// The chance that `failures` cases, drawn at random from `total`, are all among a given `marked`.
double chance_of_gathering(std::size_t failures, std::size_t marked, std::size_t total) {
  double chance = 1;
  for (const std::size_t drawn : indices(failures)) {
    chance *= static_cast<double>(marked - drawn) / static_cast<double>(total - drawn);
  }
  return chance;
}

}  // namespace

std::optional<std::string> failure_pattern(const Trials& trials) {
  // Some forty traits are tried, so one run in a few hundred has a pattern by chance.
  double least_chance = 1e-4;
  const std::vector<DoubleCase> failures = described(trials.failures);
  const std::vector<DoubleCase> passes = described(trials.passes);
  std::vector<CaseTrait> traits = plain_traits();
  std::ranges::move(threshold_traits(failures), std::back_inserter(traits));
  std::optional<std::string> pattern;
  for (const CaseTrait& trait : traits) {
    const std::size_t total = failures.size() + passes.size();
    const std::size_t marked = failures.size() + static_cast<std::size_t>(std::ranges::count_if(passes, trait.holds));
    const double chance = chance_of_gathering(failures.size(), marked, total);
    if (chance < least_chance && 3 * failures.size() >= marked && std::ranges::all_of(failures, trait.holds)) {
      least_chance = chance;
      pattern = fmt::format("It fails in {} of the {} cases with {}, and in none of the other {}.", failures.size(),
                            marked, trait.words, total - marked);
    }
  }
  return pattern;
}

bool fails_once_a_size_returns(const Trials& trials, const SuiteRun& run) {
  constexpr std::size_t kFewestSizes = 4;
  return std::ranges::any_of(std::array{true, false}, [&](bool counts_actions) {
    std::set<std::pair<std::size_t, std::size_t>> sizes;
    std::set<const CaseOutcome*> firsts;
    for (const CaseOutcome& outcome : run.outcomes) {
      const Draft& draft = outcome.request.draft;
      if (sizes.emplace(draft.state_count(), counts_actions ? draft.action_count() : 0).second) {
        firsts.insert(&outcome);
      }
    }
    const auto is_first = [&](const CaseOutcome* outcome) { return firsts.contains(outcome); };
    const auto first_passes = static_cast<std::size_t>(std::ranges::count_if(trials.passes, is_first));
    return first_passes >= kFewestSizes && std::ranges::none_of(trials.failures, is_first) &&
           trials.failures.size() >= 10 * (1 + trials.passes.size() - first_passes);
  });
}

}  // namespace certmdp
