#include "certmdp/core/ranges/form_objectives.hpp"

#include <algorithm>
#include <bit>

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
  PieceValues values(box_, piece);
  const FormId lowest = std::ranges::min(forms_, {}, [&](FormId form) { return values.of_form(form).range.lo(); });
  if (values.is_empty()) {
    return Assessment::of_empty_piece();
  }
  const Jet& jet = values.of_form(lowest);
  const LinearModel model = values.linear(jet);
  Assessment found{LowerBound(jet.range), {}, jet.axes, model.blame, values.open_steps()};
  std::uint32_t upper_ends = 0;
  for_each_axis(jet.axes, [&](std::size_t axis) {
    upper_ends |= jet.slopes[axis].lo() + jet.slopes[axis].hi() < 0 ? 1U << axis : 0;
  });
  found.candidates.push_back(piece.corner(upper_ends));
  return found;
}

std::optional<double> LeastForm::estimate(const Point& point) const {
  constexpr double kClose = 1e-10;
  const Piece piece = Piece::at(point);
  PieceValues values(box_, piece);
  Interval least = values.of_form(forms_.front()).range;
  for (const FormId form : forms_) {
    least = min(least, values.of_form(form).range);
  }
  const bool is_close = least.is_finite() && least.hi() - least.lo() <= kClose * std::max(1.0, least.magnitude());
  return is_close ? std::optional(least.hi()) : std::nullopt;
}

double LeastForm::cost() const { return kJetCost * static_cast<double>(forms_.size() + box_.forms().atom_count()); }

std::optional<FormId> Validity::first_in_doubt(PieceValues& values) const {
  for (const FormId requirement : requirements_) {
    if (values.of_form(requirement).range.lo() <= 0) {
      return requirement;
    }
  }
  return std::nullopt;
}

Assessment Validity::assess(const Piece& piece) const {
  // Up to this many axes, every corner is tried.
  constexpr int kFewAxes = 5;
  PieceValues all(box_, piece);
  const std::optional<FormId> doubted = first_in_doubt(all);
  if (all.is_empty()) {
    return Assessment::of_empty_piece();
  }
  if (!doubted) {
    return {LowerBound(Interval::point(1)), {}, 0, {}, {}};
  }
  // Only this requirement's own steps should guide the division.
  PieceValues own(box_, piece);
  const Jet& jet = own.of_form(*doubted);
  const std::uint32_t every_axis = (1U << piece.sides.size()) - 1;
  Assessment found{LowerBound(Interval::point(0)), {}, jet.is_decided ? every_axis : jet.axes, {}, own.open_steps()};
  for (std::uint32_t corner = 0; corner <= every_axis; ++corner) {
    const bool is_extreme = corner == 0 || corner == found.axes;
    if ((corner & ~found.axes) == 0 && (is_extreme || std::popcount(found.axes) <= kFewAxes)) {
      found.candidates.push_back(piece.corner(corner));
    }
  }
  found.candidates.push_back(piece.middle());
  return found;
}

std::optional<double> Validity::estimate(const Point& point) const {
  const Piece piece = Piece::at(point);
  PieceValues values(box_, piece);
  return first_in_doubt(values) ? std::nullopt : std::optional(1.0);
}

bool Validity::is_surely_invalid(const Point& point) const {
  const Piece piece = Piece::at(point);
  PieceValues values(box_, piece);
  return std::ranges::any_of(requirements_, [&](FormId each) { return values.of_form(each).range.hi() < 1; });
}

double Validity::cost() const {
  constexpr double kEvaluationsPerPiece = 8;
  return kEvaluationsPerPiece * kJetCost * static_cast<double>(box_.forms().atom_count());
}

}  // namespace certmdp
