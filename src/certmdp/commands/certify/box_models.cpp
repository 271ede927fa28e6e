#include "certmdp/commands/certify/box_models.hpp"

#include <algorithm>

#include "certmdp/formats/family/family_loader.hpp"
#include "certmdp/language/family/build_ranged_model.hpp"
#include "certmdp/language/family/scope.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/invariant.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

Side checked_side(const Rational& from, const Rational& to) {
  if (from > to) {
    refuse("the range runs from {} down to {}; write the lower end first", excerpt(to_string(from)),
           excerpt(to_string(to)));
  }
  return {from, to};
}

void set_range(ParameterBox& box, const std::string& name, const Side& side) {
  const auto axis = static_cast<std::size_t>(std::ranges::find(box.names, name) - box.names.begin());
  if (axis == limits::kRanges) {
    refuse("there are more ranges than the limit of {}", limits::kRanges);
  }
  if (axis == box.names.size()) {
    box.names.push_back(name);
    box.sides.sides.emplace_back();
  }
  box.sides.sides[axis] = side;
}

}  // namespace

std::vector<ParameterRange> read_ranges(const Arguments& typed) {
  std::vector<ParameterRange> ranges;
  for (const Arguments::NamedValue& range : typed.named_values("--range")) {
    at_place(range.place, [&] {
      const std::vector<std::string> ends = split(range.value, ':');
      if (ends.size() != 2) {
        refuse("a range is written name=from:to, such as rate=0.5:2, without a count");
      }
      if (std::ranges::count(ranges, range.name, &ParameterRange::name) > 0) {
        refuse("this parameter has a range already");
      }
      ranges.push_back({range.name, checked_side(parse_rational(ends[0]), parse_rational(ends[1])), range.place});
    });
  }
  return ranges;
}

ParameterBox ParameterBox::of(const LoadedCase& loaded, const std::vector<ParameterRange>& given) {
  const Family& family = loaded.family->family;
  ParameterBox box;
  NumberPool numbers = *loaded.problem.numbers;
  Scope scope(family, loaded.family->baseline, numbers, Scope::Reach::parameters);
  at_place(loaded.sources.front().name, [&] {
    for (const Family::Variable& range : family.ranges) {
      const Rational from = scope.rational(range.from.value());
      const Rational to = scope.rational(range.to.value());
      at_place(range.place, [&] { set_range(box, range.name, checked_side(from, to)); });
    }
  });
  for (const ParameterRange& range : given) {
    at_place(range.place, [&] {
      family.require_parameter(range.name);
      set_range(box, range.name, range.side);
    });
  }
  if (box.names.empty()) {
    refuse("certify needs --range name=from:to, or a table [ranges] in the family");
  }
  for (const std::string& name : box.names) {
    const ParameterReach& reach = loaded.family->reach;
    if (!reach.enters_model(name) && !reach.held(name).empty()) {
      refuse("{}: {} sets only {}, and a range may change only the rates and the rewards; --set tries another value",
             loaded.sources.front().name, excerpt(name), listed(reach.held(name)));
    }
  }
  return box;
}

SavedPoint ParameterBox::saved(const Point& point) const {
  SavedPoint saved;
  saved.reserve(names.size());
  for (const std::size_t axis : indices(names.size())) {
    saved.push_back({names[axis], to_string(point[axis])});
  }
  return saved;
}

std::string point_text(const SavedPoint& point) {
  std::vector<std::string> parts;
  parts.reserve(point.size());
  for (const auto& [name, value] : point) {
    parts.push_back(fmt::format("{}={}", name, value));
  }
  return joined(parts, ", ");
}

BoxModels::BoxModels(LoadedCase loaded, ParameterBox box)
    : loaded_(std::move(loaded)),
      box_(std::move(box)),
      ranged_(build_ranged_model(loaded_.family->family, loaded_.family->perturbed, loaded_.problem, box_.names,
                                 box_.sides)),
      forms_(*ranged_.forms, box_.sides) {}

Case BoxModels::at(const Point& point) const {
  invariant(box_.sides.reaches(point), "a point that the search proposes lies in the box");
  auto numbers = std::make_shared<NumberPool>(*loaded_.problem.numbers);
  ParameterValues values = loaded_.family->perturbed;
  for (const std::size_t axis : indices(point.size())) {
    values[box_.names[axis]] = numbers->constant(point[axis]);
  }
  Case problem = loaded_.problem;
  problem.perturbed = at_place("at " + point_text(box_.saved(point)), [&] {
    return std::make_shared<const Model>(
        build_perturbed_model(loaded_.family->family, values, *problem.layout, *numbers));
  });
  problem.numbers = std::move(numbers);
  return problem;
}

std::size_t SearchBudget::pieces_for(const Objective& objective, double operations) const {
  // The open pieces of more would take gigabytes.
  constexpr double kMostPieces = 400'000;
  return most_pieces.value_or(static_cast<std::size_t>(std::clamp(operations / objective.cost(), 4.0, kMostPieces)));
}

}  // namespace certmdp
