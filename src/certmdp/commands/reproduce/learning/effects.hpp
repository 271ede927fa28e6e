#pragma once

#include <span>
#include <string>

#include "certmdp/commands/reproduce/part.hpp"
#include "certmdp/commands/reproduce/welch.hpp"

namespace certmdp {

/// Needs two values.
SampleMean sample_mean(std::span<const double> values);

/// "12.34 ± 0.05", with the standard error.
std::string mean_text(const SampleMean& sample);

/// Whether `better` exceeds `worse` by `published`. It disagrees if Welch's two-sided test at 5 % rejects that size. It
/// agrees if the test does not, and the one-sided p of any gain at all is below 0.05.
Match match_effect(const SampleMean& better, const SampleMean& worse, double published);

/// "is reproduced", "differs" or "is not determined"
std::string agreement_phrase(Agreement agreement);

}  // namespace certmdp
