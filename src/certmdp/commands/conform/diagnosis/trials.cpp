#include "certmdp/commands/conform/diagnosis/trials.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "certmdp/commands/conform/cases/suite.hpp"

namespace certmdp {
namespace {

/// The families take turns.
std::vector<SampledAnswer> spread_over_families(const std::vector<const CaseOutcome*>& outcomes, std::size_t count,
                                                const Quantity& quantity, const Accuracy& accuracy) {
  std::map<std::string, std::size_t> seen;
  std::multimap<std::size_t, const CaseOutcome*> by_turn;
  for (const CaseOutcome* outcome : outcomes) {
    by_turn.emplace(seen[family_of(outcome->request.id)]++, outcome);
  }
  std::vector<SampledAnswer> samples;
  for (const auto& [turn, outcome] : by_turn) {
    if (samples.size() < count) {
      samples.emplace_back(*outcome, quantity, accuracy);
    }
  }
  return samples;
}

}  // namespace

std::vector<double> values_of(const std::vector<ErrorEstimate>& estimates) {
  std::vector<double> values;
  std::ranges::transform(estimates, std::back_inserter(values), &ErrorEstimate::value);
  return values;
}

SampledAnswer::SampledAnswer(const CaseOutcome& answered, const Quantity& asked, const Accuracy& accuracy)
    : outcome(&answered),
      quantity(&asked),
      problem(answered.request.problem()),
      is_wrong(answered.wrong_grade(asked) != nullptr),
      sliver(std::clamp(1000 * accuracy.unit(), 1e-5, 1e-2)) {
  const Expectation expected(answered.request.problem(), accuracy);
  const auto& enclosed = *std::ranges::find(expected.enclosures.computed, &asked, &EnclosedQuantity::quantity);
  right = expected.estimates;
  for (const std::size_t index : indices(enclosed.entries.size())) {
    const std::optional<Ball>& entry = enclosed.entries[index];
    truth.push_back(entry ? entry->approximate() : std::nan(""));
    tolerances.push_back(entry ? expected.tolerance(enclosed, index) : kUnbounded);
  }
  replied = is_wrong ? answered.wrong_grade(asked)->replied : truth;
}

double SampledAnswer::distance_to(const std::vector<double>& values) const {
  double distance = 0;
  for (const std::size_t index : indices(truth.size())) {
    if (!std::isnan(truth[index]) && replied[index] != values[index]) {
      const double difference = std::abs(replied[index] - values[index]);
      distance = std::isnan(difference) ? kUnbounded : std::max(distance, difference);
    }
  }
  return distance;
}

bool SampledAnswer::fits(const std::vector<double>& values) const {
  // The values are doubles, whatever the program's precision.
  const double rounding = 1e-13 * largest_size(truth);
  const double noise = largest_size(tolerances) + rounding;
  const double left_over = distance_to(values);
  return is_wrong ? std::isfinite(error()) && left_over <= sliver * error() + std::min(noise, error() / 100)
                  : left_over <= 4 * noise;
}

SampledAnswers::SampledAnswers(const Trials& trials, const Quantity& quantity, const Accuracy& accuracy) {
  constexpr std::size_t kWrongSamples = 8;
  constexpr std::size_t kRightSamples = 4;
  constexpr double kClearlyWrong = 100;
  std::vector<const CaseOutcome*> finite;
  std::vector<const CaseOutcome*> clear;
  for (const CaseOutcome* outcome : trials.failures) {
    if (const Grade& grade = *outcome->wrong_grade(quantity); grade.kind == Grade::Kind::inaccurate) {
      finite.push_back(outcome);
      if (grade.error > kClearlyWrong) {
        clear.push_back(outcome);
      }
    }
  }
  wrong = spread_over_families(clear.empty() ? finite : clear, kWrongSamples, quantity, accuracy);
  right = spread_over_families(trials.passes, kRightSamples, quantity, accuracy);
}

}  // namespace certmdp
