#include "certmdp/propose/float_constraint.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "certmdp/support/indices.hpp"

namespace certmdp {

void FloatConstraint::add_term(ScaledDouble weight, double value) {
  log_weights_.push_back(std::log(weight.mantissa) + static_cast<double>(weight.exponent) * std::numbers::ln2);
  values_.push_back(value);
}

void FloatConstraint::close_group(double weight) {
  group_weights_.push_back(weight);
  first_term_.push_back(values_.size());
}

FloatConstraint::Point FloatConstraint::at(double tau) const {
  Point point{tau * log_mass_, log_mass_};
  for (const std::size_t group : indices(group_weights_.size())) {
    const auto terms = indices(first_term_[group], first_term_[group + 1]);
    double top = -HUGE_VAL;
    for (const std::size_t term : terms) {
      top = std::max(top, values_[term] + tau * log_weights_[term]);
    }
    double total = 0;
    double moment = 0;
    for (const std::size_t term : terms) {
      const double below = (values_[term] - top) / tau;
      const double share = std::exp(below + log_weights_[term]);
      total += share;
      moment += share * below;
    }
    point.value += group_weights_[group] * (top + tau * std::log(total));
    point.slope += group_weights_[group] * (std::log(total) - moment / total);
  }
  return point;
}

std::optional<double> FloatConstraint::root(double level) const {
  constexpr int kMostSteps = 100;
  constexpr double kSettled = 1e-9;
  constexpr double kLongestRetreat = 1024;
  const auto [least, largest] = std::ranges::minmax(values_);
  double tau = largest > least ? largest - least : 1;
  for (int step = 0; step < kMostSteps && std::isfinite(tau); ++step) {
    const Point point = at(tau);
    const double rise = (level - point.value) / point.slope;
    if (std::abs(rise) < kSettled * tau) {
      return tau + rise;
    }
    tau = std::max(tau + rise, tau / kLongestRetreat);
  }
  return std::nullopt;
}

}  // namespace certmdp
