#pragma once

#include "certmdp/render/document.hpp"

namespace certmdp {

// Each takes one entry of a verify result's "claims".

Cell verdict_cell(const Json& claim);
std::string evidence_line(const Json& claim);

/// Statement, source, verdict, evidence, witness and replay command. Attaches the witness as a case file.
void add_claim_section(Document& document, const Json& claim);

}  // namespace certmdp
