#include "certmdp/search/form_objectives.hpp"

#include <algorithm>
#include <bit>

#include "certmdp/core/ranges/piece_bounds.hpp"
#include "certmdp/search/places.hpp"

namespace certmdp {
namespace {

/// A jet takes about this many operations, with its place in a table.
constexpr double kJetCost = 500;

}  // namespace

LeastForm::LeastForm(const FormBox& box, std::vector<FormId> forms) : box_(box), forms_(std::move(forms)) {
  std::ranges::sort(forms_);
  forms_.erase(std::unique(forms_.begin(), forms_.end()), forms_.end());
}

Assessment LeastForm::assess(const Piece& piece) const {
  constexpr double kClose = 1e-10;
  PieceValues values(box_, piece);
  const LowerBound lower = least_form_bound(values, forms_);
  const Jet& jet =
      values.of_form(std::ranges::min(forms_, {}, [&](FormId form) { return values.of_form(form).range.lo(); }));
  Assessment found{lower, {}, jet.axes, blame_of(jet, values, piece, box_.box()), values.open_steps()};
  std::uint32_t upper_ends = 0;
  for_each_axis(jet.axes, [&](std::size_t axis) {
    upper_ends |= jet.slopes[axis].lo() + jet.slopes[axis].hi() < 0 ? 1U << axis : 0;
  });
  found.candidates.push_back(corner_of(piece, upper_ends));
  if (jet.range.is_finite() && jet.range.hi() - jet.range.lo() <= kClose * std::max(1.0, jet.range.magnitude())) {
    found.estimate = jet.range.hi();
  }
  return found;
}

double LeastForm::cost() const { return kJetCost * static_cast<double>(forms_.size() + box_.forms().atom_count()); }

Assessment Validity::assess(const Piece& piece) const {
  // Up to this many axes, every corner is tried.
  constexpr int kFewAxes = 5;
  PieceValues all(box_, piece);
  Assessment found;
  found.lower = validity_bound(all, requirements_);
  const FormId* doubted = first_in_doubt(all, requirements_);
  if (doubted == nullptr || piece.is_point()) {
    // A point that may be invalid has no estimate, so that the family itself is asked.
    found.estimate = doubted == nullptr ? std::optional(1.0) : std::nullopt;
    return found;
  }
  // Only this requirement's own steps should guide the division.
  PieceValues own(box_, piece);
  const Jet& jet = own.of_form(*doubted);
  const std::uint32_t every_axis = (1U << piece.sides.size()) - 1;
  found.axes = jet.is_decided ? every_axis : jet.axes;
  found.steps = own.open_steps();
  for (std::uint32_t corner = 0; corner <= every_axis; ++corner) {
    const bool is_extreme = corner == 0 || corner == found.axes;
    if ((corner & ~found.axes) == 0 && (is_extreme || std::popcount(found.axes) <= kFewAxes)) {
      found.candidates.push_back(corner_of(piece, corner));
    }
  }
  found.candidates.push_back(middle_of(piece));
  return found;
}

double Validity::cost() const {
  constexpr double kEvaluationsPerPiece = 8;
  return kEvaluationsPerPiece * kJetCost * static_cast<double>(box_.forms().atom_count());
}

}  // namespace certmdp
