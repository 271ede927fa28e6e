#include "certmdp/commands/reproduce/learning/effects.hpp"

#include <fmt/core.h>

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

Agreement judge_effect(const SampleMean& better, const SampleMean& worse, double published, double tests) {
  constexpr double kLevel = 0.05;
  if (welch_test(better, worse).p * tests < kLevel) {
    return Agreement::reproduced;
  }
  const SampleMean as_published{worse.mean + published, worse.standard_error, worse.size};
  return welch_test(as_published, better).p < kLevel ? Agreement::differs : Agreement::not_determined;
}

std::string appearance(Agreement agreement) {
  if (agreement == Agreement::not_determined) {
    return "is neither shown nor ruled out";
  }
  return agreement == Agreement::reproduced ? "appears" : "does not appear";
}

}  // namespace certmdp
