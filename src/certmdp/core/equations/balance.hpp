#pragma once

#include "certmdp/core/equations/chain.hpp"

namespace certmdp {

/// The equation x(rI − Q) = source, on a chain whose states can all be reached from the source.
/// It refers to the chain and the source.
struct Balance {
  Balance(const Chain& chain, const Ball& discount_rate, const Balls& source);

  /// b − x(rI − Q)
  [[nodiscard]] Balls excess(const Balls& x, Balls b) const;

  const Chain& chain;
  Ball discount_rate;
  const Balls& source;
  /// By state, r plus the exit rate.
  Balls outflow;
};

}  // namespace certmdp
