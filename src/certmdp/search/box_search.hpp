#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "certmdp/core/ranges/piece_values.hpp"

namespace certmdp {

/// The values of the states, as values + Σ slopes·(parameter − about). Without `values` they are all 0.
struct LinearGuess {
  struct Tilt {
    std::size_t axis;
    Rational about;
    std::vector<double> slopes;
  };

  std::vector<double> values;
  std::vector<Tilt> tilts;
};

/// What is known of a function on one piece. `lower` comes from a check in core/ranges, and all else is a hint.
struct Assessment {
  /// At or below the function at every valid point of the piece.
  LowerBound lower;
  /// Points where it may be low.
  std::vector<Point> candidates;
  /// The axes on which it may depend, and a guess at each one's share in the bound's looseness.
  std::uint32_t axes = 0;
  ByAxis<double> blame{};
  OpenSteps steps;
  /// If the piece is a point: a close guess at its value, unless doubles do not give one.
  std::optional<double> estimate = {};
  /// For the value: what gave `lower`.
  LinearGuess guess = {};
};

/// However tight its bound, a piece with assumptions may have no point or only a few, and its corner may not be one.
/// So its middle is tried too, and its widest side is divided.
void seek_assumed_points(const Piece& piece, Assessment& assessment);

/// A function on a box, to be minimized. Threads may share it.
class Objective {
 public:
  Objective() = default;
  Objective(const Objective&) = delete;
  Objective& operator=(const Objective&) = delete;
  virtual ~Objective() = default;

  [[nodiscard]] virtual Assessment assess(const Piece& piece) const = 0;
  [[nodiscard]] std::optional<double> estimate(const Point& point) const { return assess(Piece::at(point)).estimate; }
  /// Roughly the operations that `assess` takes.
  [[nodiscard]] virtual double cost() const = 0;
};

struct SearchGoal {
  /// Encloses the function at a point, where doubles fail. Slow.
  std::function<Ball(const Point&)> exact;
  /// Whether a piece with this bound needs no more work, given the least value seen.
  std::function<bool(double lower, double best)> is_enough;
  std::size_t most_pieces = 0;
  /// Called after each round with the state so far; it ends the search by returning false.
  std::function<bool(double lower, double best, std::size_t pieces)> goes_on;
};

struct SearchOutcome {
  /// At or below the function at every valid point of the box, however the search ended.
  LowerBound lower;
  /// The point with the least estimate, and that estimate.
  Point best_point;
  double best = HUGE_VAL;
  /// A point of the piece that has the least bound.
  Point weakest_point;
  std::size_t pieces = 0;
  /// Whether it ran out of pieces or was told to stop, and not just out of precision.
  bool was_cut_short = false;
};

/// Branch and bound, on all threads. The outcome does not depend on their number.
SearchOutcome minimize(const Objective& objective, const Piece& box, const SearchGoal& goal);

}  // namespace certmdp
