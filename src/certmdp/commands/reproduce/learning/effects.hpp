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

/// Whether `better` exceeds `worse`, which the paper says it does by `published`. It is reproduced if Welch's one-sided
/// p, times the number of `tests` that it was picked from, is below 0.05. Otherwise it differs if the same test puts
/// the difference below the published one, and is not determined if the seeds are too few to say either.
Agreement judge_effect(const SampleMean& better, const SampleMean& worse, double published, double tests = 1);

/// "appears", "does not appear" or "is neither shown nor ruled out"
std::string appearance(Agreement agreement);

}  // namespace certmdp
