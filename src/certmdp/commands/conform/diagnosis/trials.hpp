#pragma once

#include <vector>

#include "certmdp/commands/conform/grading/double_case.hpp"
#include "certmdp/commands/conform/grading/outcome.hpp"

namespace certmdp {

/// The cases that show one fault, and those that could have shown it and did not. Both refer to a run.
struct Trials {
  std::vector<const CaseOutcome*> failures;
  std::vector<const CaseOutcome*> passes;
};

/// One quantity of one case, in doubles.
struct SampledAnswer {
  SampledAnswer(const CaseOutcome& answered, const Quantity& asked, const Accuracy& accuracy);

  /// The largest difference from the reply, over the entries that are defined. Infinite if an entry is no number.
  [[nodiscard]] double distance_to(const std::vector<double>& values) const;
  [[nodiscard]] double error() const { return distance_to(truth); }
  /// Whether a program that computed `values` would have given this reply. For a wrong reply they must account for all
  /// but a sliver of the error.
  [[nodiscard]] bool fits(const std::vector<double>& values) const;

  const CaseOutcome* outcome;
  const Quantity* quantity;
  DoubleCase problem;
  ErrorEstimates right;
  std::vector<double> truth;
  /// The truth itself, if the reply was right.
  std::vector<double> replied;
  std::vector<double> tolerances;
  bool is_wrong;
  /// The share of the error that rounding may leave unexplained.
  double sliver;
};

/// A few answers from as many families as there are. The wrong ones are finite, and the worst are preferred.
struct SampledAnswers {
  SampledAnswers(const Trials& trials, const Quantity& quantity, const Accuracy& accuracy);

  std::vector<SampledAnswer> wrong;
  std::vector<SampledAnswer> right;
};

/// Three in four, so that a second bug in an odd case does not hide the first.
inline bool is_most(std::size_t count, std::size_t total) { return 4 * count >= 3 * total; }

/// How many of the samples pass the test, if most do.
template <typename Test>
std::optional<std::size_t> count_if_most(const std::vector<SampledAnswer>& samples, Test test) {
  std::size_t count = samples.size();
  for (const SampledAnswer& sample : samples) {
    if (!test(sample) && !is_most(--count, samples.size())) {
      return std::nullopt;
    }
  }
  return count;
}

std::vector<double> values_of(const std::vector<ErrorEstimate>& estimates);

}  // namespace certmdp
