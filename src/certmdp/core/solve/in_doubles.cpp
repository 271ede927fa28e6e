#include "certmdp/core/solve/in_doubles.hpp"

#include <algorithm>

namespace certmdp {

FloatModel in_doubles(const Case& problem, const Balls& numbers) {
  std::vector<double> doubles;
  std::ranges::transform(numbers, std::back_inserter(doubles), [](const Ball& number) { return number.approximate(); });
  const auto number = [&](NumberId id) { return doubles[id]; };
  const Model& baseline = *problem.baseline;
  FloatModel model{problem.layout->first_pair, baseline.first_jump, {}, {}, {}, {}};
  std::ranges::transform(baseline.jumps, std::back_inserter(model.targets), &Jump::target);
  std::ranges::transform(baseline.jumps, std::back_inserter(model.rates), number, &Jump::rate);
  std::ranges::transform(baseline.rewards, std::back_inserter(model.rewards), number);
  std::ranges::transform(problem.reference, std::back_inserter(model.reference), number);
  return model;
}

ScaledDoubles in_doubles(const Balls& values) {
  ScaledDoubles scaled;
  scaled.reserve(values.size());
  for (const Ball& value : values) {
    const long exponent = value.magnitude();
    scaled.push_back({value.approximate(-exponent), exponent});
  }
  return scaled;
}

Balls as_points(const ScaledDoubles& values, long bits) {
  Balls points;
  points.reserve(values.size());
  for (const auto& [mantissa, exponent] : values) {
    points.push_back(Ball::from_double(mantissa, bits, exponent));
  }
  return points;
}

}  // namespace certmdp
