#include "certmdp/commands/certify/value_sketch.hpp"

#include <algorithm>

#include "certmdp/core/theory/values.hpp"
#include "certmdp/search/value_objective.hpp"
#include "certmdp/support/parallel.hpp"

namespace certmdp {
namespace {

std::vector<Rational> evenly(const Side& side, std::size_t count) {
  std::vector<Rational> values;
  values.reserve(count);
  for (const std::size_t index : indices(count)) {
    values.push_back(side.lo + (side.hi - side.lo) * index / (count - 1));
  }
  return values;
}

std::vector<double> estimates(const ValueObjective& objective, const std::vector<Point>& points) {
  std::vector<double> values(points.size());
  for_each_in_parallel(points.size(),
                       [&](std::size_t index) { values[index] = objective.estimate(points[index]).value_or(NAN); });
  return values;
}

/// With points that close in on the worst one, so that a narrow dip shows its shape.
std::vector<Rational> profile_positions(const Side& side, const Rational& worst, std::size_t count) {
  std::vector<Rational> positions = evenly(side, count);
  positions.push_back(worst);
  Rational offset = (side.hi - side.lo) / (count - 1);
  for (std::size_t step = 0; step < count / 8; ++step) {
    offset /= 2;
    positions.insert(positions.end(), {std::max(side.lo, worst - offset), std::min(side.hi, worst + offset)});
  }
  std::ranges::sort(positions);
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  return positions;
}

}  // namespace

ValueSketch sketch_values(const ParameterBox& box, const FixedPolicy& policy, const Point& worst) {
  constexpr double kAccuracy = 1e-4;
  constexpr double kCheap = 1e7;
  const ValueObjective objective(policy, kAccuracy, std::abs(value(*policy.evaluation).approximate()));
  const bool is_cheap = objective.cost() < kCheap;
  const std::vector<Side>& sides = box.sides.sides;
  ValueSketch sketch;
  for (const std::size_t axis : indices(sides.size())) {
    if (sides[axis].is_point()) {
      continue;
    }
    std::vector<Point> points;
    for (const Rational& position : profile_positions(sides[axis], worst[axis], is_cheap ? 81 : 7)) {
      points.emplace_back(worst)[axis] = position;
    }
    const std::vector<double> values = estimates(objective, points);
    sketch.profiles.push_back({box.names[axis], {}});
    for (const std::size_t index : indices(points.size())) {
      sketch.profiles.back().value.emplace_back(points[index][axis].convert_to<double>(), values[index]);
    }
  }
  if (sides.size() == 2 && sketch.profiles.size() == 2) {
    sketch.map_side = is_cheap ? 21 : 7;
    std::vector<Point> points;
    for (const Rational& x : evenly(sides[0], sketch.map_side)) {
      for (const Rational& y : evenly(sides[1], sketch.map_side)) {
        points.push_back({x, y});
      }
    }
    sketch.map = estimates(objective, points);
  }
  return sketch;
}

}  // namespace certmdp
