#include "certmdp/propose/points.hpp"

#include <algorithm>

namespace certmdp {

FloatModel in_doubles(const Case& problem, const Model& model, const Balls& numbers) {
  const std::vector<double> doubles = approximations(numbers);
  const auto number = [&](NumberId id) { return doubles[id]; };
  FloatModel rough{problem.layout->first_pair, model.first_jump, {}, {}, {}, {}};
  std::ranges::transform(model.jumps, std::back_inserter(rough.targets), &Jump::target);
  std::ranges::transform(model.jumps, std::back_inserter(rough.rates), number, &Jump::rate);
  std::ranges::transform(model.rewards, std::back_inserter(rough.rewards), number);
  std::ranges::transform(problem.reference, std::back_inserter(rough.reference), number);
  return rough;
}

std::vector<double> approximations(const Balls& values) {
  std::vector<double> doubles;
  std::ranges::transform(values, std::back_inserter(doubles), [](const Ball& value) { return value.approximate(); });
  return doubles;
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
