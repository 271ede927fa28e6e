#include "certmdp/core/ranges/ratio_floor.hpp"

#include <algorithm>

#include "certmdp/core/ranges/chain_guesser.hpp"

namespace certmdp {
namespace {

/// x(s) = (source + Σ rate·x(t))/(leak + Σ rate). From 0, with the least numerators and the largest denominators, every
/// step of that iteration stays below the solution. It is crude, but positive on a piece of any width.
std::vector<Interval> crude_floor(const ChainForms& forms, PieceValues& values) {
  constexpr int kSweeps = 30;
  const JumpPattern chain = forms.pattern();
  const std::vector<Interval> atoms = forms.atom_ranges(values);
  std::vector<Interval> rates;
  std::vector<Interval> shares;
  for (const std::size_t state : indices(chain.state_count())) {
    Interval outflow = forms.leaks.range(state, atoms);
    for (const std::size_t edge : chain.edges(state)) {
      outflow += rates.emplace_back(max(forms.rates.range(edge, atoms), Interval{}));
    }
    shares.push_back(reciprocal(hull({}, max(outflow, {}))));
  }
  std::vector<Interval> floor(chain.state_count());
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (const std::size_t step : indices(floor.size())) {
      const std::size_t state = sweep % 2 == 0 ? step : floor.size() - 1 - step;
      Interval inflow = forms.sources.range(state, atoms);
      for (const std::size_t edge : chain.edges(state)) {
        inflow += rates[edge] * floor[chain.targets[edge]];
      }
      floor[state] = Interval::point((max(inflow, Interval{}) * shares[state]).lo());
    }
  }
  return floor;
}

}  // namespace

std::optional<RatioFloor> RatioFloor::below(const PieceChain& chain, const PieceChain::Guess& guess,
                                            const PieceChain::Cover& cover) {
  if (std::ranges::any_of(cover.shortfall, [](Interval missing) { return missing.hi() > 0; })) {
    return std::nullopt;
  }
  RatioFloor floor;
  for (const std::size_t state : indices(cover.y.size())) {
    floor.levels_.push_back(Interval::point(guess.centre[state]) - Interval::point(cover.y[state]));
  }
  floor.axes_ = chain.axes();
  floor.slopes_ = guess.slopes;
  return floor;
}

bool RatioFloor::weigh(const PieceChain& chain, const PieceChain::Guess& guess, const std::vector<double>& y,
                       const std::vector<std::size_t>& visited) {
  looseness_ = 0;
  for (const std::size_t state : visited) {
    const double loss = y[state] / guess.centre[state];
    double reach = 0;
    for (const std::size_t index : indices(axes_.size())) {
      const double change = std::abs(slopes_[index][state]) * chain.offset(index).hi() / guess.centre[state];
      blame_[axes_[index]] = std::max(blame_[axes_[index]], change * change);
      reach += change;
    }
    // A bound that reaches 0 within the piece is of no use.
    if (!(guess.centre[state] > 0 && loss + reach < 1)) {
      return false;
    }
    looseness_ = std::max(looseness_, loss);
  }
  return true;
}

RatioFloor RatioFloor::of(const ChainForms& forms, const std::vector<std::size_t>& visited, PieceValues& values) {
  constexpr int kMostRounds = 6;
  // In every state, or rounding alone would leave a shortfall in some.
  constexpr double kMargin = 0.125;
  const PieceChain chain(forms, values);
  const ChainGuesser guesser(chain);
  const PieceChain::CheckedGuess guess = chain.checked(guesser.guess());
  PieceChain::Cover cover{std::vector<double>(guess.centre.size()), guess.excess};
  std::optional<RatioFloor> floor;
  for (int round = 0; !floor && round < kMostRounds; ++round) {
    cover = chain.cover(guess, guesser.raised(guess, cover, round == 0 ? 1.25 : 2, kMargin));
    floor = below(chain, guess, cover);
  }
  if (floor && floor->weigh(chain, guess, cover.y, visited)) {
    return std::move(*floor);
  }
  RatioFloor crude;
  crude.levels_ = crude_floor(forms, values);
  crude.blame_.fill(NAN);
  return crude;
}

LowerBound RatioFloor::at(std::size_t state, const ByAxis<Interval>& offsets) const {
  Interval floor = levels_[state];
  for (const std::size_t index : indices(axes_.size())) {
    floor += Interval::point(slopes_[index][state]) * offsets[axes_[index]];
  }
  return LowerBound(floor);
}

std::uint32_t RatioFloor::axes() const {
  std::uint32_t bits = 0;
  for (const std::size_t axis : axes_) {
    bits |= 1U << axis;
  }
  return bits;
}

}  // namespace certmdp
