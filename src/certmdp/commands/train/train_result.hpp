#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certmdp/commands/train/method.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/formats/results/saved_interval.hpp"

namespace certmdp {

struct TrainResult {
  struct Run {
    std::size_t epochs = 0;
    std::size_t batch = 0;
    std::size_t decisions = 0;
    SavedInterval regularized_value;
  };

  struct Quantities {
    SavedInterval regularized_value;
    SavedInterval optimal_value;
    SavedInterval uniform_regularized_value;
    SavedInterval gap;
    /// Over the range from the uniform policy's value to the optimum, if that is certainly positive.
    std::optional<SavedInterval> relative_gap;
  };

  ModelHead head;
  std::uint64_t seed = 0;
  Method method = Method::actor_critic;
  bool uses_network = false;
  /// None for the event clock.
  std::optional<double> step;
  /// None for the default.
  std::optional<double> learning_rate;
  std::vector<Run> runs;
  std::size_t kept_run = 0;
  Quantities quantities;
  /// Whether the gap is at most 1 % of the range.
  Verdict is_within_target = Verdict::undecided;
  std::optional<std::string> policy_file;
};

/// As for --method and --approximator.
std::string_view method_word(Method method);
std::string_view approximator_word(bool uses_network);

void map_json(const JsonSlot& json, TrainResult& result);

}  // namespace certmdp
