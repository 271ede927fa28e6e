#include "certmdp/commands/reproduce/learning/effects.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/simulate/estimate.hpp"

namespace certmdp {

SampleMean sample_mean(std::span<const double> values) {
  Moments moments;
  for (const double value : values) {
    moments.add(value);
  }
  return {moments.mean(), moments.standard_error(), moments.count()};
}

std::string mean_text(const SampleMean& sample) {
  return fmt::format("{:.3f} ± {:.3f}", sample.mean, sample.standard_error);
}

Match match_effect(const SampleMean& better, const SampleMean& worse, double published) {
  constexpr double kLevel = 0.05;
  const SampleMean as_published{worse.mean + published, worse.standard_error, worse.size};
  if (2 * std::min(welch_test(as_published, better).p, welch_test(better, as_published).p) < kLevel) {
    return Match::disagrees;
  }
  return welch_test(better, worse).p < kLevel ? Match::agrees : Match::open;
}

std::string agreement_phrase(Agreement agreement) {
  if (agreement == Agreement::not_determined) {
    return "is not determined";
  }
  return agreement == Agreement::reproduced ? "is reproduced" : "differs";
}

}  // namespace certmdp
