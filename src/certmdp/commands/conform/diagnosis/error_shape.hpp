#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/diagnosis/explanation.hpp"

namespace certmdp {

/// One factor or one offset in all the cases, or replies that are all float32 numbers.
std::optional<Explanation> explain_by_size(const SampledAnswers& samples, const Accuracy& accuracy);

/// Sentences on how large the errors are, and on what they share.
std::vector<std::string> error_sentences(const Quantity& quantity, const Trials& trials, const SampledAnswers& samples);

}  // namespace certmdp
