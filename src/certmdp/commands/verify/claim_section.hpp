#pragma once

#include <string>

#include "certmdp/commands/verify/verify_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

Cell verdict_cell(const VerifiedClaim& claim);
std::string evidence_line(const VerifiedClaim& claim);

/// Statement, source, verdict, evidence, witness and replay command. Attaches the witness as a case file.
void add_claim_section(Document& document, const VerifiedClaim& claim);

}  // namespace certmdp
