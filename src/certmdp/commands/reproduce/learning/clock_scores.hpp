#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/reproduce/learning/setup.hpp"
#include "certmdp/commands/reproduce/part.hpp"
#include "certmdp/commands/reproduce/welch.hpp"

namespace certmdp {

/// What one learner achieves on one clock, over the seeds.
struct ClockScore {
  Trainee trainee;
  /// The expected total on the clock that it was trained on, which is what the paper reports.
  SampleMean total;
  /// The same policies when they may act at every event.
  SampleMean at_events;
  /// Sampled in training, for each seed.
  double decisions = 0;
};

/// One score for each of `learners`, in their order.
std::vector<ClockScore> score_clocks(const Setup& setup, const std::vector<Trainee>& learners,
                                     const ReproduceSettings& settings);

/// The settings, the table and the plot of value against cost. `published` has a text for each score.
void add_clock_scores(Document& body, const Setup& setup, const std::vector<ClockScore>& scores,
                      const std::vector<std::string>& published, const std::string& figure_name);

std::string method_text(Method method);

}  // namespace certmdp
