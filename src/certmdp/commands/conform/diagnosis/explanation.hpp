#pragma once

#include <functional>
#include <optional>
#include <string>

#include "certmdp/commands/conform/diagnosis/trials.hpp"

namespace certmdp {

using FitTest = std::function<bool(const SampledAnswer&)>;

/// Why a quantity is likely to be wrong. It never affects a verdict.
struct Explanation {
  std::string id;
  std::string description;
  /// A sentence on what was seen.
  std::string evidence = {};
  /// Whether it gives another answer too. Empty if that cannot be told of one answer.
  FitTest fits = {};
};

/// An explanation that gives most of the wrong answers, and would leave most of the right ones right.
std::optional<Explanation> explain(const SampledAnswers& samples, const Accuracy& accuracy);

/// The same for one candidate. `fits` is not kept.
std::optional<Explanation> explain_if_fitting(const std::string& id, const std::string& description,
                                              const SampledAnswers& samples, const FitTest& fits);

std::string fit_sentence(std::size_t fitting, const SampledAnswers& samples);

}  // namespace certmdp
