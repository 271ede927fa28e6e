#include "certmdp/core/ranges/value_objective.hpp"

#include <algorithm>

#include "certmdp/core/ranges/chain_guesser.hpp"

namespace certmdp {
namespace {

Bounded from_start(const FixedPolicy& policy, const std::vector<double>& by_state) {
  Bounded total;
  for (const std::size_t state : indices(by_state.size())) {
    if (!policy.initial[state].is_zero()) {
      total += policy.initial[state] * Bounded{by_state[state], 0};
    }
  }
  return total;
}

/// The least mean reward over r, which holds however wide the piece and whatever its rates.
LowerBound least_reward_bound(const FixedPolicy& policy, PieceValues& values) {
  const std::vector<Interval> atoms = policy.chain.atom_ranges(values);
  Interval least = policy.chain.sources.range(0, atoms);
  for (const std::size_t state : indices(policy.chain.sources.size())) {
    least = min(least, policy.chain.sources.range(state, atoms));
  }
  return LowerBound(least * reciprocal(Interval::of(policy.discount_rate)));
}

/// A maps the constant 1 to r, so this constant makes up the shortfall of y.
Interval missing_constant(const FixedPolicy& policy, const PieceChain::Cover& cover) {
  Interval largest;
  for (const Interval shortfall : cover.shortfall) {
    largest = max(largest, shortfall);
  }
  return largest * reciprocal(Interval::of(policy.discount_rate));
}

/// The constant lets a state which is hardly visited decide, so y is raised until little is left to it.
LowerBound best_floor(const FixedPolicy& policy, const PieceChain& chain, const ChainGuesser& guesser,
                      const PieceChain::CheckedGuess& guess) {
  constexpr int kMostRounds = 4;
  PieceChain::Cover cover{std::vector<double>(guess.centre.size()), guess.excess};
  LowerBound best;
  for (int round = 0;; ++round) {
    const LowerBound floor = value_floor(policy, chain, guess, cover);
    const bool has_gained = best < floor;
    best = std::max(best, floor);
    if (round == kMostRounds || floor == LowerBound() || (!has_gained && round > 1) ||
        missing_constant(policy, cover).hi() <= from_start(policy, cover.y).middle / 8) {
      return best;
    }
    cover = chain.cover(guess, guesser.raised(guess, cover, round == 0 ? 1 : 2));
  }
}

/// Each axis's part in the deficit, as the baseline's occupancy weighs it.
ByAxis<double> value_blame(const FixedPolicy& policy, const PieceChain& chain, const PieceChain::CheckedGuess& guess) {
  const ChainForms& forms = policy.chain;
  const std::size_t count = guess.centre.size();
  ByAxis<double> blame{};
  std::vector<double> importance(forms.atoms.size());
  for (const std::size_t state : indices(count)) {
    // The perturbed models may visit states that the baseline does not.
    const double weight =
        (policy.occupancy[state].middle + 1e-3 / static_cast<double>(count)) / policy.discount_rate.middle;
    for (const std::size_t index : indices(chain.axes().size())) {
      blame[chain.axes()[index]] += weight * guess.curvature[index][state];
    }
    for (const auto& [atom, coefficient] : forms.sources[state]) {
      importance[atom] += weight * std::abs(coefficient.middle);
    }
    for (const std::size_t edge : forms.pattern().edges(state)) {
      const double gain = std::abs(guess.centre[forms.targets[edge]] - guess.centre[state]);
      for (const auto& [atom, coefficient] : forms.rates[edge]) {
        importance[atom] += weight * std::abs(coefficient.middle) * gain;
      }
    }
  }
  for (const std::size_t atom : indices(importance.size())) {
    for (const std::size_t axis : indices(blame.size())) {
      blame[axis] += importance[atom] * chain.atoms()[atom].blame[axis];
    }
  }
  return blame;
}

}  // namespace

LowerBound value_floor(const FixedPolicy& policy, const PieceChain& chain, const PieceChain::Guess& guess,
                       const PieceChain::Cover& cover) {
  Interval value = Interval::of(from_start(policy, guess.centre) - from_start(policy, cover.y));
  for (const std::size_t index : indices(chain.axes().size())) {
    value += Interval::of(from_start(policy, guess.slopes[index])) * chain.offset(index);
  }
  return LowerBound(value - missing_constant(policy, cover));
}

Assessment ValueObjective::assess(const Piece& piece, double& centre) const {
  PieceValues values(policy_.box, piece);
  Assessment found{least_reward_bound(policy_, values), {}, 0, {}, values.open_steps()};
  if (values.is_empty()) {
    return Assessment::of_empty_piece();
  }
  for (const AtomId atom : policy_.chain.atoms) {
    found.axes |= values.of_atom(atom).axes;
  }
  const PieceChain chain(policy_.chain, values);
  const ChainGuesser guesser(chain);
  const PieceChain::CheckedGuess guess = chain.checked(guesser.guess());
  found.lower = std::max(found.lower, best_floor(policy_, chain, guesser, guess));
  found.blame = value_blame(policy_, chain, guess);
  centre = from_start(policy_, guess.centre).middle;
  std::uint32_t upper_ends = 0;
  for (const std::size_t index : indices(chain.axes().size())) {
    const std::size_t axis = chain.axes()[index];
    const Bounded slope = from_start(policy_, guess.slopes[index]);
    upper_ends |= slope.middle < 0 ? 1U << axis : 0;
    if (!(slope.middle < 0 ? piece.sides[axis].has_hi : piece.sides[axis].has_lo)) {
      // The least value lies at an end that is left out, and only a narrower piece has a point nearer to it.
      found.blame[axis] += std::abs(slope.middle) * values.half_widths()[axis] / 100;
    }
  }
  found.candidates.push_back(piece.corner(upper_ends));
  return found;
}

Assessment ValueObjective::assess(const Piece& piece) const {
  double centre = 0;
  return assess(piece, centre);
}

std::optional<double> ValueObjective::estimate(const Point& point) const {
  double centre = NAN;
  const double lower = assess(Piece::at(point), centre).lower.value();
  const double doubt = std::abs(centre - lower);
  return std::isfinite(doubt) && doubt <= accuracy_ * std::max(scale_, std::abs(centre)) ? std::optional(centre + doubt)
                                                                                         : std::nullopt;
}

double ValueObjective::cost() const {
  const ChainForms& forms = policy_.chain;
  const auto axes = static_cast<double>(policy_.box.box().sides.size());
  const auto size = static_cast<double>(forms.rates.terms.size() + forms.sources.terms.size() + forms.sources.size());
  const double solving = ChainSolver::eliminates(forms.pattern()) ? 30 : 300;
  return 1e4 + (axes + 1) * (200 * static_cast<double>(forms.atoms.size()) + (solving + 10 * axes) * size);
}

}  // namespace certmdp
