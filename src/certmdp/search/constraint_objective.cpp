#include "certmdp/search/constraint_objective.hpp"

#include <algorithm>

#include "certmdp/search/chain_guesser.hpp"
#include "certmdp/search/places.hpp"

namespace certmdp {
namespace {

struct GuessedRatios {
  /// Empty if it would be of no use.
  std::optional<RatioFloor> floor;
  /// The largest share of an entry that the bound gives away, and each axis's part in that.
  double looseness = 0;
  ByAxis<double> blame{};
};

GuessedRatios guess_ratios(const ConstraintBound& bound, PieceValues& values) {
  constexpr int kMostRounds = 6;
  // In every state, or rounding alone would leave a shortfall in some.
  constexpr double kMargin = 0.125;
  const PieceChain chain(bound.ratio_forms(), values);
  const ChainGuesser guesser(chain);
  const PieceChain::CheckedGuess guess = chain.checked(guesser.guess());
  PieceChain::Cover cover{std::vector<double>(guess.centre.size()), guess.excess};
  GuessedRatios found;
  for (int round = 0; !found.floor && round < kMostRounds; ++round) {
    cover = chain.cover(guess, guesser.raised(guess, cover, round == 0 ? 1.25 : 2, kMargin));
    found.floor = RatioFloor::below(chain, guess, cover);
  }
  for (const std::size_t state : bound.visited_states()) {
    const double loss = cover.y[state] / guess.centre[state];
    double reach = 0;
    for (const std::size_t index : indices(chain.axes().size())) {
      const double change = std::abs(guess.slopes[index][state]) * chain.offset(index).hi() / guess.centre[state];
      found.blame[chain.axes()[index]] = std::max(found.blame[chain.axes()[index]], change * change);
      reach += change;
    }
    found.looseness = std::max(found.looseness, loss);
    // A bound that reaches 0 within the piece is of no use.
    if (!(found.floor && guess.centre[state] > 0 && loss + reach < 1)) {
      found = {std::nullopt, 1, {}};
      found.blame.fill(NAN);
      break;
    }
  }
  return found;
}

}  // namespace

Assessment ConstraintObjective::assess(const Piece& piece) const {
  constexpr double kClose = 1e-7;
  PieceValues values(policy_.box, piece);
  Assessment found;
  bool is_close = true;
  for (const AtomId atom : bound_.atoms()) {
    const Jet& jet = values.of_atom(atom);
    const ByAxis<double> blame = blame_of(jet, values, piece, policy_.box.box());
    const double size = jet.range.magnitude() + 1e-300;
    is_close = is_close && values.linear(jet).level.radius <= kClose * size;
    found.axes |= jet.axes;
    for_each_axis(jet.axes, [&](std::size_t axis) { found.blame[axis] += blame[axis] / size; });
  }
  found.steps = values.open_steps();
  GuessedRatios ratios = set_ == RangedSet::global ? guess_ratios(bound_, values) : GuessedRatios();
  for_each_axis(found.axes, [&](std::size_t axis) { found.blame[axis] += ratios.blame[axis]; });
  const auto [lower, worst_corner] = bound_.on(values, std::move(ratios.floor));
  found.lower = lower;
  found.candidates.push_back(corner_of(piece, worst_corner));
  if (is_close && ratios.looseness <= kClose && std::isfinite(lower.value())) {
    found.estimate = lower.value();
  }
  return found;
}

double ConstraintObjective::cost() const {
  const ChainForms& chain = policy_.chain;
  const auto axes = static_cast<double>(policy_.box.box().sides.size());
  const auto terms = static_cast<double>(10 * bound_.change_count() + policy_.baseline.size());
  const double per_jump = ChainSolver::eliminates(chain.pattern()) ? 100 : 400;
  const double solving =
      set_ == RangedSet::global ? (axes + 4) * per_jump * static_cast<double>(chain.targets.size()) : 0;
  return 2e4 + 10 * (std::exp2(axes) + 2) * terms + solving;
}

}  // namespace certmdp
