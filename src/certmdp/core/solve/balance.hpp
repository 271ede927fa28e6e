#pragma once

#include <functional>
#include <optional>

#include "certmdp/core/solve/chain.hpp"

namespace certmdp {

/// Proposes an x with x(rI − Q) ≈ b, to a relative tolerance. Nothing that it returns is trusted.
using Proposer = std::function<std::optional<Balls>(const Balls& b, double tolerance)>;

/// The equation x(rI − Q) = source, on a chain whose states can all be reached from the source.
/// The chain and the source must outlive it.
class Balance {
 public:
  Balance(const Chain& chain, const Ball& discount_rate, const Balls& source);

  struct Enclosure {
    Balls solution;
    /// Whether the proposals, and not the precision or the input's radii, kept it from being narrower.
    bool is_stalled = false;
  };

  /// Improves the proposal x until its residual is as small as `bits` allow, and then encloses the solution.
  /// Bad proposals give a wide enclosure or none.
  [[nodiscard]] std::optional<Enclosure> certify(Balls x, const Proposer& propose, long bits) const;

 private:
  /// b − x(rI − Q)
  [[nodiscard]] Balls excess(const Balls& x, Balls b) const;
  /// log2 of the largest residual, relative to its state's flow.
  [[nodiscard]] long relative_magnitude(const Balls& residual, const Balls& x) const;
  [[nodiscard]] std::optional<Balls> enclosed(Balls x, const Balls& residual, const Proposer& propose) const;

  const Chain& chain_;
  const Balls& source_;
  Balls outflow_;
};

}  // namespace certmdp
