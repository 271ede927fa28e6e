#include "certmdp/core/ranges/constraint_bound.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace certmdp {
namespace {

/// For each target of either model: the baseline's rate, and the perturbed one.
std::map<std::uint32_t, std::pair<NumberId, FormId>> paired_rates(const FixedPolicy& policy, std::size_t pair) {
  std::map<std::uint32_t, std::pair<NumberId, FormId>> rates;
  for (const Jump& jump : policy.baseline.baseline->jumps_of(pair)) {
    rates[jump.target].first = jump.rate;
  }
  for (const RangedModel::Jump& jump : policy.model.jumps_of(pair)) {
    rates[jump.target].second = jump.rate;
  }
  return rates;
}

Interval value_of(const FormBox& box, FormId form, const std::vector<Interval>& atoms) {
  Interval total;
  for (const auto& [atom, number] : box.forms().terms(form)) {
    total += Interval::of(box.coefficient(number)) * atoms[atom];
  }
  return total;
}

/// The largest λ·h(λ̃/λ), which is convex in λ̃.
Bounded largest_divergence(Bounded rate, Interval perturbed) {
  const auto at = [&](double end) { return Bounded{end, 0} - rate - rate * log(Bounded{end, 0} / rate); };
  return rate.is_zero() ? Bounded{perturbed.hi(), 0} : max(at(perturbed.lo()), at(perturbed.hi()));
}

}  // namespace

ConstraintBound::ConstraintBound(const FixedPolicy& policy, RangedSet set, const Rational& tau, const Rational& shift)
    : policy_(policy), set_(set), tau_(bounded_rational(tau)), shift_(Interval::of(shift)) {
  const Case& baseline = policy.baseline;
  const Evaluation& evaluation = *policy.evaluation;
  const Forms& forms = policy.box.forms();
  std::set<AtomId> atoms;
  using Places = std::map<std::pair<NumberId, FormId>, std::size_t>;
  const auto place = [&](Places& places, std::vector<Change>& changes, std::pair<NumberId, FormId> key, Bounded added) {
    const auto [entry, is_new] = places.try_emplace(key, changes.size());
    if (is_new) {
      const Bounded number = bounded_number(*baseline.numbers, key.first);
      changes.push_back({added.is_zero() ? number : number + added, key.second});
      for (const auto& [atom, coefficient] : forms.terms(key.second)) {
        atoms.insert(atom);
      }
    }
    return entry->second;
  };
  Places reward_places;
  Places rate_places;
  const Bounded added = bounded_rational(shift);
  for (const std::size_t state : indices(baseline.layout->state_count())) {
    if (!evaluation.dynamics().visits(state)) {
      continue;
    }
    std::vector<Bounded> reference;
    for (const std::size_t pair : baseline.layout->pairs(state)) {
      reference.push_back(to_bounded(evaluation.baseline().reference(pair)));
    }
    VisitedState& own = visited_.emplace_back(VisitedState{state, RowWeights(reference), {}, {}});
    for (const std::size_t pair : baseline.layout->pairs(state)) {
      own.rewards.push_back(
          place(reward_places, rewards_, {baseline.baseline->rewards[pair], policy.model.rewards[pair]}, added));
      own.rates.emplace_back();
      for (const auto& [target, rates] : paired_rates(policy, pair)) {
        if (set == RangedSet::local && forms.constant_value(rates.second) != rates.first) {
          own.rates.back().push_back(place(rate_places, rates_, rates, {}));
        }
      }
    }
  }
  if (set == RangedSet::global) {
    prepare_ratios(tau);
    atoms.insert(ratios_.atoms.begin(), ratios_.atoms.end());
  }
  atoms_.assign(atoms.begin(), atoms.end());
}

void ConstraintBound::prepare_ratios(const Rational& tau) {
  const Evaluation& evaluation = *policy_.evaluation;
  ratios_ = ratio_chain(policy_.box, policy_.model, evaluation.baseline());
  const Rational count = visited_.size();
  for (const VisitedState& own : visited_) {
    visited_states_.push_back(own.state);
    const Ball weight = evaluation.enclose(count) * evaluation.dynamics().occupancy()[own.state];
    log_weights_.push_back(to_bounded(evaluation.enclose(tau) * log(weight)));
  }
  even_weights_.emplace(std::vector(visited_.size(), bounded_rational(1 / count)));
}

ByLane<LowerBound> ConstraintBound::bounds_within(std::span<const Spot> spots,
                                                  const std::optional<RatioFloor>& ratios) const {
  const auto by_spot = [&](auto value) {
    Lanes values;
    for (const std::size_t lane : indices(spots.size())) {
      values.set(lane, value(spots[lane]));
    }
    return values;
  };
  const auto at = [&](const Change& change, const Spot& spot) {
    return value_of(policy_.box, change.perturbed, spot.atoms);
  };
  std::vector<Lanes> losses;
  losses.reserve(rewards_.size());
  for (const Change& reward : rewards_) {
    losses.push_back(by_spot([&](const Spot& spot) {
      const Bounded loss = -log(Bounded{(at(reward, spot) + shift_).lo(), 0} / reward.baseline);
      return set_ == RangedSet::local ? policy_.discount_rate * loss : loss;
    }));
  }
  std::vector<Lanes> divergences;
  divergences.reserve(rates_.size());
  for (const Change& rate : rates_) {
    divergences.push_back(by_spot([&](const Spot& spot) { return largest_divergence(rate.baseline, at(rate, spot)); }));
  }
  SoftRow row;
  std::vector<Lanes> by_state;
  by_state.reserve(visited_.size());
  for (const VisitedState& own : visited_) {
    row.assign(own.rewards.size(), [&](std::size_t action, std::size_t lane) {
      Bounded cost = losses[own.rewards[action]][lane];
      for (const std::size_t rate : own.rates[action]) {
        cost += divergences[rate][lane];
      }
      return cost;
    });
    by_state.push_back(row.soft_maximum(own.reference, tau_));
  }
  Lanes total;
  if (set_ == RangedSet::global) {
    // A soft maximum over pairs is the soft maximum over states of each state's own. The weights d go into the values,
    // since they may be too small for doubles.
    row.assign(visited_.size(), [&](std::size_t index, std::size_t lane) {
      const double ratio = lane < spots.size() ? ratios->at(visited_[index].state, spots[lane].offsets).value() : 1;
      return by_state[index][lane] - log(Bounded{ratio, 0}) + log_weights_[index];
    });
    total = row.soft_maximum(*even_weights_, tau_);
  }
  for (const std::size_t index : indices(set_ == RangedSet::local ? visited_.size() : 0)) {
    const Bounded share = policy_.occupancy[visited_[index].state];
    total.fill([&](std::size_t lane) { return total[lane] + share * by_state[index][lane]; });
  }
  ByLane<LowerBound> bounds;
  for (const std::size_t lane : indices(spots.size())) {
    bounds[lane] = LowerBound(Interval::of(-total[lane]));
  }
  return bounds;
}

ConstraintBound::Found ConstraintBound::on(PieceValues& values, std::optional<RatioFloor> ratios) const {
  if (set_ == RangedSet::global && !ratios) {
    ratios = RatioFloor::crude(ratios_, values);
  }
  std::vector<Interval> atoms(policy_.box.forms().atom_count());
  std::vector<LinearModel> models;
  std::uint32_t sloped = ratios ? ratios->axes() : 0;
  for (const AtomId atom : atoms_) {
    const Jet& jet = values.of_atom(atom);
    const LinearModel& model = models.emplace_back(values.linear(jet));
    atoms[atom] = jet.range;
    for_each_axis(jet.axes, [&](std::size_t axis) { sloped |= model.slopes[axis] != 0 ? 1U << axis : 0; });
  }
  if (const LowerBound nothing = values.bound(Interval::whole_line()); nothing.is_of_empty_set()) {
    return {nothing, 0};
  }
  const ByAxis<double>& reach = values.half_widths();
  // The whole piece, and then each corner.
  std::vector<Spot> spots{{atoms}};
  for_each_axis(sloped, [&](std::size_t axis) { spots.front().offsets[axis] = Interval::within(reach[axis]); });
  std::vector<std::uint32_t> corners;
  std::vector<LowerBound> bounds;
  for (std::uint32_t corner = 0; corner <= sloped; ++corner) {
    if ((corner & ~sloped) != 0) {
      continue;
    }
    corners.push_back(corner);
    Spot& spot = spots.emplace_back(Spot{atoms});
    for_each_axis(sloped, [&](std::size_t axis) {
      spot.offsets[axis] = Interval::point(((corner >> axis) & 1U) != 0 ? reach[axis] : -reach[axis]);
    });
    for (const std::size_t index : indices(atoms_.size())) {
      spot.atoms[atoms_[index]] = models[index].at(sloped, spot.offsets);
    }
    if (spots.size() == kLanes || corner == sloped) {
      std::copy_n(bounds_within(spots, ratios).begin(), spots.size(), std::back_inserter(bounds));
      spots.clear();
    }
  }
  const auto worst = std::min_element(bounds.begin() + 1, bounds.end());
  return {std::max(bounds.front(), *worst), corners[static_cast<std::size_t>(worst - bounds.begin() - 1)]};
}

}  // namespace certmdp
