#include "certmdp/search/value_objective.hpp"

#include <algorithm>

#include "certmdp/core/ranges/piece_bounds.hpp"
#include "certmdp/search/chain_guesser.hpp"
#include "certmdp/search/places.hpp"

namespace certmdp {
namespace {

/// With its y. The constant lets a state which is hardly visited decide, so y is raised until little is left to it.
std::pair<LowerBound, std::vector<double>> best_floor(const FixedPolicy& policy, const PieceChain& chain,
                                                      const ChainGuesser& guesser,
                                                      const PieceChain::CheckedGuess& guess) {
  constexpr int kMostRounds = 4;
  PieceChain::Cover cover{std::vector<double>(guess.centre.size()), guess.excess};
  std::pair<LowerBound, std::vector<double>> best;
  for (int round = 0;; ++round) {
    const LowerBound floor = value_floor(policy, chain, guess, cover);
    const bool has_gained = best.first < floor;
    if (has_gained) {
      best = {floor, cover.y};
    }
    if (round == kMostRounds || !std::isfinite(floor.value()) || (!has_gained && round > 1) ||
        missing_constant(policy, cover).hi() <= from_start(policy, cover.y).middle / 8) {
      return best;
    }
    cover = chain.cover(guess, guesser.raised(guess, cover, round == 0 ? 1 : 2));
  }
}

/// Each axis's part in the deficit, as the baseline's occupancy weighs it.
ByAxis<double> value_blame(const FixedPolicy& policy, PieceValues& values, const Piece& piece, const PieceChain& chain,
                           const PieceChain::CheckedGuess& guess) {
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
    const ByAxis<double> own = blame_of(values.of_atom(forms.atoms[atom]), values, piece, policy.box.box());
    for (const std::size_t axis : indices(blame.size())) {
      blame[axis] += importance[atom] * own[axis];
    }
  }
  return blame;
}

}  // namespace

Assessment ValueObjective::assess(const Piece& piece) const {
  PieceValues values(policy_.box, piece);
  Assessment found{least_reward_bound(policy_, values), {}, 0, {}, values.open_steps()};
  if (found.lower.is_of_empty_set()) {
    return found;
  }
  for (const AtomId atom : policy_.chain.atoms) {
    found.axes |= values.of_atom(atom).axes;
  }
  const PieceChain chain(policy_.chain, values);
  const ChainGuesser guesser(chain);
  const PieceChain::CheckedGuess guess = chain.checked(guesser.guess());
  if (auto [floor, y] = best_floor(policy_, chain, guesser, guess); found.lower < floor) {
    found.lower = floor;
    std::ranges::transform(guess.centre, y, y.begin(), std::minus());
    found.guess.values = std::move(y);
    for (const std::size_t index : indices(chain.axes().size())) {
      const Side& side = piece.sides[chain.axes()[index]];
      found.guess.tilts.push_back({chain.axes()[index], (side.lo + side.hi) / 2, guess.slopes[index]});
    }
  }
  found.blame = value_blame(policy_, values, piece, chain, guess);
  const double centre = from_start(policy_, guess.centre).middle;
  const double doubt = std::abs(centre - found.lower.value());
  if (std::isfinite(doubt) && doubt <= accuracy_ * std::max(scale_, std::abs(centre))) {
    found.estimate = centre + doubt;
  }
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
  found.candidates.push_back(corner_of(piece, upper_ends));
  return found;
}

double ValueObjective::cost() const {
  const ChainForms& forms = policy_.chain;
  const auto axes = static_cast<double>(policy_.box.box().sides.size());
  const auto size = static_cast<double>(forms.rates.terms.size() + forms.sources.terms.size() + forms.sources.size());
  const double solving = ChainSolver::eliminates(forms.pattern()) ? 30 : 300;
  return 1e4 + (axes + 1) * (200 * static_cast<double>(forms.atoms.size()) + (solving + 10 * axes) * size);
}

}  // namespace certmdp
