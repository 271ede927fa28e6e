#pragma once

#include "certmdp/report/document.hpp"

namespace certmdp {

/// What the terminal shows: the verdict and the counts.
Document sweep_summary(const Json& result);

/// With the maps, and sweep.csv as an attachment.
Document sweep_report(const Json& result);

/// The counts of cells in each set, by τ.
void add_sweep_counts(Document& document, const Json& result);

/// The sum over τ of one of a result's counts.
std::size_t sweep_total(const Json& result, const char* key);

}  // namespace certmdp
