#include "certmdp/core/ranges/ratio_floor.hpp"

#include <algorithm>

namespace certmdp {

/// x(s) = (source + Σ rate·x(t))/(leak + Σ rate). From 0, with the least numerators and the largest denominators, every
/// step of that iteration stays below the solution.
RatioFloor RatioFloor::crude(const ChainForms& forms, PieceValues& values) {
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
  RatioFloor crude;
  crude.levels_ = std::move(floor);
  return crude;
}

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
