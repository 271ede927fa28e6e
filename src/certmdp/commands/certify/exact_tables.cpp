#include "certmdp/commands/certify/exact_tables.hpp"

#include <algorithm>
#include <numeric>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/formats/family/family_loader.hpp"

namespace certmdp {
namespace {

/// `ids` may be empty.
std::vector<Rational> exact_distribution(const NumberPool& numbers, std::span<const NumberId> ids,
                                         std::span<const Ball> shares) {
  constexpr long kDigits = 17;
  constexpr double kNegligible = 1e-40;
  const bool is_rational =
      !ids.empty() && std::ranges::all_of(ids, [&](NumberId id) { return numbers.is_constant(id); });
  std::vector<Rational> exact(shares.size());
  for (const std::size_t index : indices(exact.size())) {
    if (is_rational || shares[index].approximate() > kNegligible) {
      exact[index] = is_rational ? numbers.rational(ids[index]) : rounded(shares[index], kDigits);
    }
  }
  const Rational rest = 1 - std::accumulate(exact.begin(), exact.end(), Rational(0));
  *std::ranges::max_element(exact) += rest;
  return exact;
}

/// The places of the `count` largest, in the order of their size.
std::vector<std::size_t> largest_places(std::span<const Ball> values, std::size_t count) {
  std::vector<std::size_t> places(values.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::stable_sort(places, std::greater(), [&](std::size_t place) { return values[place].approximate(); });
  places.resize(std::min(count, places.size()));
  return places;
}

PolicyOutline policy_source(const LoadedCase& loaded, const LoadOptions& options) {
  using enum PolicyOutline::Source;
  const Family& own = loaded.family->family;
  const std::string name = options.policy.value_or(own.policy.value_or("uniform"));
  if (loaded.sources.size() > 1) {
    return {file, loaded.sources.back().name, {}};
  }
  if (own.policies.contains(name)) {
    return {family, name, {}};
  }
  return {loaded.problem.policy_kind == PolicyKind::optimal ? optimal : uniform, name, {}};
}

}  // namespace

std::vector<Rational> exact_policy(const FixedPolicy& policy, std::size_t state) {
  const Case& problem = policy.baseline;
  const Layout& layout = *problem.layout;
  const auto ids = problem.policy_kind == PolicyKind::table ? layout.row(problem.policy, state) : std::span<NumberId>();
  return exact_distribution(*problem.numbers, ids, layout.row(policy.evaluation->baseline().policy(), state));
}

std::vector<Named<std::string>> exact_start(const FixedPolicy& policy) {
  const Case& problem = policy.baseline;
  const std::vector<Rational> shares =
      exact_distribution(*problem.numbers, problem.initial, policy.evaluation->baseline().initial());
  std::vector<Named<std::string>> start;
  for (const std::size_t state : indices(shares.size())) {
    if (shares[state] != 0) {
      start.push_back({problem.layout->states[state], to_string(shares[state])});
    }
  }
  return start;
}

PolicyOutline outline_of(const FixedPolicy& policy, const LoadedCase& loaded, const LoadOptions& options) {
  constexpr std::size_t kStates = 30;
  constexpr std::size_t kActions = 3;
  constexpr double kLeastShown = 5e-4;
  const Layout& layout = *policy.baseline.layout;
  std::vector<std::size_t> states = largest_places(policy.evaluation->dynamics().occupancy(), kStates);
  std::ranges::sort(states);
  PolicyOutline outline = policy_source(loaded, options);
  for (const std::size_t state : states) {
    const std::span<const Ball> shares = layout.row(policy.evaluation->baseline().policy(), state);
    PolicyOutline::Choices choices;
    for (const std::size_t place : largest_places(shares, kActions)) {
      if (choices.empty() || shares[place].approximate() >= kLeastShown) {
        choices.push_back(
            {layout.actions[layout.action_of_pair[layout.first_pair[state] + place]], shares[place].approximate()});
      }
    }
    outline.choices.push_back({layout.states[state], std::move(choices)});
  }
  return outline;
}

}  // namespace certmdp
