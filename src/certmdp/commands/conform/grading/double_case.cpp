#include "certmdp/commands/conform/grading/double_case.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace certmdp {
namespace {

std::vector<double> doubles_of(const Case& problem, const std::vector<NumberId>& ids) {
  std::vector<double> values;
  std::ranges::transform(ids, std::back_inserter(values),
                         [&](NumberId id) { return problem.numbers->rational(id).convert_to<double>(); });
  return values;
}

DoubleCase::Side side_of(const Case& problem, const Model& model) {
  const Layout& layout = *problem.layout;
  const std::vector<double> policy = doubles_of(problem, problem.policy);
  const std::vector<double> still(layout.state_count());
  DoubleCase::Side side{
      {layout.pair_count(), still}, {layout.state_count(), still}, doubles_of(problem, model.rewards)};
  for (const std::size_t pair : indices(layout.pair_count())) {
    for (const Jump& jump : model.jumps_of(pair)) {
      side.rates[pair][jump.target] = problem.numbers->rational(jump.rate).convert_to<double>();
      side.mixed_rates[layout.state_of(pair)][jump.target] += policy[pair] * side.rates[pair][jump.target];
    }
  }
  return side;
}

}  // namespace

DoubleCase::DoubleCase(const Case& problem)
    : layout(*problem.layout),
      baseline(side_of(problem, *problem.baseline)),
      perturbed(side_of(problem, *problem.perturbed)),
      initial(doubles_of(problem, problem.initial)),
      policy(doubles_of(problem, problem.policy)),
      reference(doubles_of(problem, problem.reference)),
      r(problem.discount_rate.value().convert_to<double>()),
      tau(problem.tau.value().convert_to<double>()),
      epsilon(problem.epsilon.convert_to<double>()) {}

double total_of(const std::vector<double>& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

double largest_size(const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) {
    largest = std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
  }
  return largest;
}

double fastest_exit(const std::vector<std::vector<double>>& rates) {
  std::vector<double> totals;
  std::ranges::transform(rates, std::back_inserter(totals), total_of);
  return largest_size(totals);
}

}  // namespace certmdp
