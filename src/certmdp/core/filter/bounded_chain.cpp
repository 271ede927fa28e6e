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

void LinearForms::evaluate(const std::vector<Bounded>& numbers, std::vector<Bounded>& outputs) const {
  outputs.resize(first_.size() - 1);
  for (std::size_t output = 0; output < outputs.size(); ++output) {
    double middle = 0;
    double size = 0;
    double propagated = 0;
    for (std::size_t index = first_[output]; index < first_[output + 1]; ++index) {
      const Bounded weight = terms_[index].second;
      const Bounded x = numbers[terms_[index].first];
      middle += weight.middle * x.middle;
      size += std::abs(weight.middle * x.middle);
      propagated += std::abs(weight.middle) * x.radius + weight.radius * (std::abs(x.middle) + x.radius);
    }
    // In a sum of n terms, each passes through at most n additions. Before that, a term of `middle` or `size` is
    // rounded once, and one of `propagated` at most three times. One more is to spare. `above` covers underflow.
    constexpr std::size_t kRoundingsInTerm = 4;
    const std::size_t count = first_[output + 1] - first_[output];
    const double roundings = static_cast<double>(count + kRoundingsInTerm) * Bounded::kRounding * Bounded::kCompounding;
    outputs[output] = {middle, Bounded::above(propagated * (1 + roundings) + size * roundings)};
  }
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
}

/// The elimination of solve/elimination.hpp on a dense matrix, from the last state down, without allocating.
bool BoundedChain::eliminate_densely(Workspace& work, std::vector<Bounded>& occupancy) const {
  const std::size_t count = source_.size();
  const auto entry = [&](std::size_t from, std::size_t to) -> Bounded& { return work.matrix[from * count + to]; };
  work.matrix.assign(count * count, {});
  work.leaks.assign(count, leak_);
  occupancy = source_;
  for (const std::size_t state : indices(count)) {
    for (const std::size_t edge : pattern_.edges(state)) {
      entry(state, pattern_.targets[edge]) = work.rates[edge];
    }
  }
  for (std::size_t last = count; last-- > 0;) {
    Bounded pivot = work.leaks[last];
    work.columns.clear();
    for (const std::size_t to : indices(last)) {
      if (!entry(last, to).is_zero()) {
        work.columns.push_back(to);
        pivot += entry(last, to);
      }
    }
    const auto pass_on = [&](Bounded& arriving, Bounded* onward) {
      arriving = arriving / pivot;
      std::ranges::for_each(work.columns, [&](std::size_t to) { onward[to] += arriving * entry(last, to); });
    };
    pass_on(occupancy[last], occupancy.data());
    for (const std::size_t from : indices(last)) {
      if (!entry(from, last).is_zero()) {
        pass_on(entry(from, last), &entry(from, 0));
        work.leaks[from] += entry(from, last) * work.leaks[last];
      }
    }
  }
  // Wider enclosures are true as well, but the solver in balls does better.
  constexpr double kWidestUseful = 1e-10;
  bool is_accurate = true;
  for (const std::size_t state : indices(count)) {
    for (const std::size_t from : indices(state)) {
      if (!entry(from, state).is_zero()) {
        occupancy[state] += occupancy[from] * entry(from, state);
      }
    }
    is_accurate =
        is_accurate && (!visited_[state] || occupancy[state].radius < kWidestUseful * occupancy[state].middle);
  }
  return is_accurate;
}

void BoundedChain::solve_occupancy(const std::vector<Bounded>& numbers, Workspace& work,
                                   std::vector<Bounded>& occupancy) const {
  rates_.evaluate(numbers, work.rates);
  constexpr std::size_t kMostDenseStates = 100;
  if (source_.size() <= kMostDenseStates && eliminate_densely(work, occupancy)) {
    const Bounded total = std::accumulate(occupancy.begin(), occupancy.end(), Bounded{});
    invariant(may_be_one(total), "an occupancy sums to 1");
    return;
  }
  if (!std::ranges::all_of(work.rates, &Bounded::is_positive)) {
    occupancy.assign(source_.size(), Bounded::unknown());
    return;
  }
  Chain chain = pattern_;
  std::ranges::transform(work.rates, std::back_inserter(chain.rates), [](Bounded rate) { return to_ball(rate); });
  const Precision precision{64};
  occupancy.clear();
  std::ranges::transform(certmdp::solve_occupancy(chain, initial_, discount_rate_.at(precision), precision),
                         std::back_inserter(occupancy), to_bounded);
}

}  // namespace certmdp
