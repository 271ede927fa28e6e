#include "certmdp/core/ranges/ratio_floor.hpp"

#include <algorithm>

#include "certmdp/core/ranges/piece_chain.hpp"

namespace certmdp {
namespace {

/// A y with Ay ≥ deficit on the whole piece. No constant can make up a shortfall here, so the search may fail.
std::optional<std::vector<double>> covering(const PieceChain& chain, const std::vector<double>& deficit) {
  constexpr int kMostRounds = 6;
  std::vector<double> y(deficit.size());
  std::vector<double> missing = deficit;
  for (int round = 0; round < kMostRounds; ++round) {
    // A margin in every state, or rounding alone would leave a shortfall in some.
    for (const std::size_t state : indices(y.size())) {
      missing[state] = std::max(missing[state], 0.0) + std::abs(deficit[state]) / 8 + 1e-280;
    }
    chain.raise(y, std::move(missing), round == 0 ? 1.25 : 2);
    missing = chain.shortfall(y, deficit);
    if (std::ranges::max(missing) <= 0) {
      return y;
    }
  }
  return std::nullopt;
}

/// x(s) = (source + Σ rate·x(t))/(leak + Σ rate). From 0, with the least numerators and the largest denominators, every
/// step of that iteration stays below the solution. It is crude, but positive on a piece of any width.
std::vector<double> crude_floor(const ChainForms& forms, PieceValues& values) {
  constexpr int kSweeps = 30;
  const JumpPattern chain = forms.pattern();
  const std::vector<Interval> atoms = forms.atom_ranges(values);
  std::vector<Interval> rates;
  std::vector<Interval> shares;
  for (const std::size_t state : indices(chain.state_count())) {
    Interval outflow = forms.leaks.range(state, atoms);
    for (const std::size_t edge : chain.edges(state)) {
      outflow = outflow + rates.emplace_back(max(forms.rates.range(edge, atoms), Interval{}));
    }
    shares.push_back(reciprocal({0, outflow.hi}));
  }
  std::vector<double> floor(chain.state_count());
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (const std::size_t step : indices(floor.size())) {
      const std::size_t state = sweep % 2 == 0 ? step : floor.size() - 1 - step;
      Interval inflow = forms.sources.range(state, atoms);
      for (const std::size_t edge : chain.edges(state)) {
        inflow = inflow + rates[edge] * Interval{floor[chain.targets[edge]], floor[chain.targets[edge]]};
      }
      floor[state] = (max(inflow, Interval{}) * shares[state]).lo;
    }
  }
  return floor;
}

}  // namespace

RatioFloor::RatioFloor(const ChainForms& forms, const std::vector<std::size_t>& visited, PieceValues& values) {
  const PieceChain chain(forms, values);
  PieceChain::Guess guess = chain.guess();
  const std::optional<std::vector<double>> y = covering(chain, guess.deficit);
  double worst = y ? 0 : HUGE_VAL;
  for (std::size_t place = 0; y && place < visited.size(); ++place) {
    const std::size_t state = visited[place];
    double loss = (*y)[state] / guess.centre[state];
    double reach = 0;
    for (const std::size_t index : indices(chain.axes().size())) {
      const std::size_t axis = chain.axes()[index];
      const double change = std::abs(guess.slopes[index][state]) * values.half_widths()[axis] / guess.centre[state];
      blame_[axis] = std::max(blame_[axis], change * change);
      reach += change;
    }
    // A bound that reaches 0 within the piece is of no use.
    loss = guess.centre[state] > 0 && loss + reach < 1 ? loss : HUGE_VAL;
    worst = std::max(worst, loss);
  }
  if (worst < 1) {
    for (const std::size_t state : indices(y->size())) {
      levels_.push_back(Interval::below(guess.centre[state] - (*y)[state]));
    }
    axes_ = chain.axes();
    slopes_ = std::move(guess.slopes);
    looseness_ = worst;
  } else {
    levels_ = crude_floor(forms, values);
    blame_.fill(NAN);
  }
}

double RatioFloor::at(std::size_t state, const ByAxis<Interval>& offsets) const {
  Interval floor{levels_[state], levels_[state]};
  for (const std::size_t index : indices(axes_.size())) {
    floor = floor + Interval{slopes_[index][state], slopes_[index][state]} * offsets[axes_[index]];
  }
  return floor.lo;
}

std::uint32_t RatioFloor::axes() const {
  std::uint32_t bits = 0;
  for (const std::size_t axis : axes_) {
    bits |= 1U << axis;
  }
  return bits;
}

}  // namespace certmdp
