#pragma once

#include <vector>

#include "certmdp/core/ranges/piece_chain.hpp"
#include "certmdp/propose/chain_solver.hpp"

namespace certmdp {

/// Proposes what a `PieceChain` checks, so nothing here has to be right. It refers to the chain.
class ChainGuesser {
 public:
  explicit ChainGuesser(const PieceChain& chain);

  [[nodiscard]] PieceChain::Guess guess() const;
  /// The cover's y, plus `factor` times the solution for what it lacks and for `margin` times the excess.
  [[nodiscard]] std::vector<double> raised(const PieceChain::CheckedGuess& guess, const PieceChain::Cover& cover,
                                           double factor, double margin = 0) const;

 private:
  const PieceChain& chain_;
  ChainSolver solver_;
};

}  // namespace certmdp
