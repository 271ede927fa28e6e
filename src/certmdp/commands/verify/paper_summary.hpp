#pragma once

#include <vector>

#include "certmdp/commands/verify/verify_result.hpp"

// The parts of the report that speak of the paper in its own numbering.
namespace certmdp {

/// What holds, on what evidence, and what is wrong. The run must have checked everything, with no surprise.
void add_paper_findings(Document& document, const VerifyResult& result);

/// The statements that the run checked; after a whole run, also the others and every figure and table.
void add_paper_table(Document& document, const VerifyResult& result);
/// The same for the terminal: without the evidence, and with the figures and tables in one row.
void add_short_paper_table(Document& document, const VerifyResult& result);

/// Those that need no witness.
void add_slips(Document& document);

}  // namespace certmdp
