#include "certmdp/search/division.hpp"

#include <algorithm>

#include "certmdp/search/places.hpp"

namespace certmdp {
namespace {

bool can_be_halved(const Piece& piece, const Piece& box, std::size_t axis) {
  // Near 0 doubles could go on for a thousand halvings.
  constexpr double kLeastShare = 1e-40;
  const Side& side = piece.sides[axis];
  return share_of_box(piece, box, axis) > kLeastShare &&
         (side.hi - side.lo) * (1L << 50) > std::max(abs(side.lo), abs(side.hi));
}

/// The one most to blame; or the widest, where the blame says nothing.
std::optional<std::size_t> axis_to_divide(const Piece& piece, const Assessment& assessment, const Piece& box) {
  // Halving an axis with less of the blame than this would gain next to nothing.
  constexpr double kLeastBlame = 1e-3;
  double total = 0;
  for_each_axis(assessment.axes, [&](std::size_t axis) { total += assessment.blame[axis]; });
  const bool has_blame = std::isfinite(total) && total > 0;
  std::optional<std::size_t> chosen;
  double most = has_blame ? kLeastBlame * total : 0;
  for_each_axis(assessment.axes, [&](std::size_t axis) {
    const double score = has_blame ? assessment.blame[axis] : share_of_box(piece, box, axis);
    if (score > most && can_be_halved(piece, box, axis)) {
      most = score;
      chosen = axis;
    }
  });
  return chosen;
}

/// The one nearest to the middle of the axis.
const AffineRange::Crossing* central_crossing(const Piece& piece, const OpenSteps& steps, std::size_t axis) {
  const Rational middle = (piece.sides[axis].lo + piece.sides[axis].hi) / 2;
  const AffineRange::Crossing* nearest = nullptr;
  for (const AffineRange::Crossing& crossing : steps.crossings) {
    if (crossing.axis == axis &&
        (nearest == nullptr || abs(crossing.threshold - middle) < abs(nearest->threshold - middle))) {
      nearest = &crossing;
    }
  }
  return nearest;
}

/// Enclosing both sides of a step at once mixes them state by state, which no narrowing mends. Cases do, but multiply.
bool deserves_cases(const Piece& piece, const Assessment& assessment, const Piece& box) {
  constexpr std::size_t kFewSteps = 3;
  constexpr std::size_t kMostAssumptions = 16;
  constexpr double kNarrow = 1e-3;
  bool is_narrow = true;
  for_each_axis(assessment.axes, [&](std::size_t axis) { is_narrow &= share_of_box(piece, box, axis) < kNarrow; });
  return !assessment.steps.alternatives.empty() && piece.assumptions.size() < kMostAssumptions &&
         (assessment.steps.step_count <= kFewSteps || is_narrow);
}

}  // namespace

std::optional<Division> division_of(const Piece& piece, const Assessment& assessment, const Piece& box) {
  constexpr double kFewCrossings = 8;
  const OpenSteps& steps = assessment.steps;
  const bool has_few_crossings = !steps.crossings.empty() && steps.crossing_count <= kFewCrossings;
  if (!has_few_crossings && deserves_cases(piece, assessment, box)) {
    return Cases{steps.alternatives};
  }
  const std::optional<std::size_t> axis =
      has_few_crossings ? steps.crossings.front().axis : axis_to_divide(piece, assessment, box);
  if (!axis) {
    return std::nullopt;
  }
  if (const AffineRange::Crossing* crossing = central_crossing(piece, steps, *axis)) {
    return Cut{*axis, crossing->threshold};
  }
  return Halves{*axis, seam_of(piece.sides[*axis])};
}

}  // namespace certmdp
