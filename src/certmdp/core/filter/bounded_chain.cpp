#include "certmdp/core/filter/bounded_chain.hpp"

#include <map>
#include <numeric>

#include "certmdp/core/solve/occupancy.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {

void LinearForms::add(std::vector<Term>& terms) {
  std::ranges::stable_sort(terms, {}, &Term::first);
  for (const Term& term : terms) {
    if (terms_.size() > first_.back() && terms_.back().first == term.first) {
      terms_.back().second += term.second;
    } else {
      terms_.push_back(term);
    }
  }
  first_.push_back(terms_.size());
}

void LinearForms::evaluate(const std::vector<Lanes>& numbers, std::vector<Lanes>& outputs) const {
  outputs.resize(first_.size() - 1);
  vectorized([&] {
    for (std::size_t output = 0; output < outputs.size(); ++output) {
      ByLane<double> middle{};
      ByLane<double> size{};
      ByLane<double> propagated{};
      for (std::size_t index = first_[output]; index < first_[output + 1]; ++index) {
        const Bounded weight = terms_[index].second;
        const Lanes& term = numbers[terms_[index].first];
        for_each_lane([&](std::size_t lane) {
          const Bounded x = term[lane];
          middle[lane] += weight.middle * x.middle;
          size[lane] += std::abs(weight.middle * x.middle);
          propagated[lane] += std::abs(weight.middle) * x.radius + weight.radius * (std::abs(x.middle) + x.radius);
        });
      }
      // In a sum of n terms, each passes through at most n additions. Before that, a term of `middle` or `size` is
      // rounded once, and one of `propagated` at most three times. One more is to spare. `above` covers underflow.
      constexpr std::size_t kRoundingsInTerm = 4;
      const std::size_t count = first_[output + 1] - first_[output];
      const double roundings =
          static_cast<double>(count + kRoundingsInTerm) * Bounded::kRounding * Bounded::kCompounding;
      outputs[output].fill([&](std::size_t lane) {
        return Bounded{middle[lane], Bounded::above(propagated[lane] * (1 + roundings) + size[lane] * roundings)};
      });
    }
  });
}

BoundedChain::BoundedChain(const Layout& layout, const Model& model, std::span<const Bounded> policy,
                           const Balls& initial, const Ball& discount_rate)
    : initial_(initial), discount_rate_(discount_rate), leak_(to_bounded(discount_rate)) {
  std::map<std::uint32_t, std::vector<LinearForms::Term>> by_target;
  for (const std::size_t state : indices(layout.state_count())) {
    by_target.clear();
    for (const std::size_t pair : layout.pairs(state)) {
      if (policy[pair].is_zero()) {
        continue;
      }
      for (const Jump& jump : model.jumps_of(pair)) {
        by_target[jump.target].emplace_back(jump.rate, policy[pair]);
      }
    }
    for (auto& [target, terms] : by_target) {
      pattern_.targets.push_back(target);
      rates_.add(terms);
    }
    pattern_.first.push_back(pattern_.targets.size());
    source_.push_back(to_bounded(discount_rate * initial[state]));
  }
  visited_ = reachable(pattern_, initial);
  constexpr std::size_t kMostStatesToEliminate = 100;
  if (source_.size() <= kMostStatesToEliminate) {
    EliminationOrder last_first(source_.size());
    std::iota(last_first.rbegin(), last_first.rend(), 0);
    elimination_.emplace(pattern_.pattern(), std::move(last_first));
  }
}

void BoundedChain::solve_occupancy(const std::vector<Lanes>& numbers, const ByLane<bool>& wanted, Workspace& work,
                                   std::vector<Lanes>& occupancy) const {
  rates_.evaluate(numbers, work.lane_rates);
  work.rates.resize(work.lane_rates.size());
  work.factors = elimination_;
  occupancy.resize(source_.size());
  for (const std::size_t lane : indices(kLanes)) {
    std::ranges::transform(work.lane_rates, work.rates.begin(), [&](const Lanes& rate) { return rate[lane]; });
    const std::vector<Bounded> shares = wanted[lane] ? solve_one(work) : std::vector<Bounded>();
    for (const std::size_t state : indices(shares.size())) {
      occupancy[state].set(lane, shares[state]);
    }
  }
}

std::vector<Bounded> BoundedChain::solve_one(Workspace& work) const {
  if (work.factors) {
    work.factors->factor(work.rates, std::vector(source_.size(), leak_));
    std::vector<Bounded> occupancy = work.factors->solve_left(source_);
    // Wider enclosures are true as well, but the solver in balls does better.
    constexpr double kWidestUseful = 1e-10;
    const auto is_accurate = [&](std::size_t state) {
      return !visited_[state] || occupancy[state].radius < kWidestUseful * occupancy[state].middle;
    };
    const auto states = indices(occupancy.size());
    if (std::all_of(states.begin(), states.end(), is_accurate)) {
      invariant(may_be_one(std::accumulate(occupancy.begin(), occupancy.end(), Bounded{})), "an occupancy sums to 1");
      return occupancy;
    }
  }
  if (!std::ranges::all_of(work.rates, &Bounded::is_positive)) {
    return std::vector(source_.size(), Bounded::unknown());
  }
  Chain chain = pattern_;
  std::ranges::transform(work.rates, std::back_inserter(chain.rates), [](Bounded rate) { return to_ball(rate); });
  const Precision precision{64};
  std::vector<Bounded> occupancy;
  std::ranges::transform(certmdp::solve_occupancy(chain, initial_, discount_rate_.at(precision), precision),
                         std::back_inserter(occupancy), to_bounded);
  return occupancy;
}

}  // namespace certmdp
