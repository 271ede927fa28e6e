#include "certmdp/search/chain_guesser.hpp"

#include <algorithm>

namespace certmdp {
namespace {

// How well an iteration solves for each part.
constexpr double kCentreTolerance = 1e-13;
constexpr double kSlopeTolerance = 1e-7;
constexpr double kCoverTolerance = 1e-4;

std::vector<double> middles(const std::vector<Bounded>& values, double least = -HUGE_VAL) {
  std::vector<double> points;
  points.reserve(values.size());
  for (const Bounded value : values) {
    points.push_back(value.is_finite() ? std::max(value.middle, least) : 0);
  }
  return points;
}

}  // namespace

ChainGuesser::ChainGuesser(const PieceChain& chain)
    : chain_(chain), solver_(chain.pattern(), middles(chain.rates().levels, 0), middles(chain.leaks().levels)) {}

PieceChain::Guess ChainGuesser::guess() const {
  PieceChain::Guess guess{solver_.solve(middles(chain_.sources().levels), kCentreTolerance), {}};
  for (const std::size_t index : indices(chain_.axes().size())) {
    guess.slopes.push_back(solver_.solve(middles(chain_.residual_slope(index, guess.centre)), kSlopeTolerance));
  }
  return guess;
}

std::vector<double> ChainGuesser::raised(const PieceChain::CheckedGuess& guess, const PieceChain::Cover& cover,
                                         double factor, double margin) const {
  constexpr double kLeastExcess = 1e-279;
  std::vector<double> y(cover.y.size());
  for (const std::size_t state : indices(y.size())) {
    y[state] =
        std::max(cover.shortfall[state].hi(), 0.0) + margin * (std::abs(guess.excess[state].hi()) + kLeastExcess);
  }
  y = solver_.solve(std::move(y), kCoverTolerance);
  for (const std::size_t state : indices(y.size())) {
    y[state] = cover.y[state] + factor * y[state];
  }
  return y;
}

}  // namespace certmdp
