#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/verify/verify_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

// What the report says of how much is proved, and by what.

/// For a claim that Coq was asked about: a few words, and the labelled lines of its section.
std::string formal_summary(const VerifiedClaim& claim);
Facts formal_facts(const VerifiedClaim& claim);

/// Why theorems do not count: one text for each cause.
std::vector<std::string> formal_fault_texts(const VerifyResult& result);

/// "3 proved by …", of the entries of the kind `claim`.
std::string proved_counts_text(const VerifyResult& result);

/// The paragraphs under the overall verdict.
std::vector<std::string> proof_notes(const VerifyResult& result);

std::string meaning_of_proved(const VerifyResult& result);

/// Coq's version and the files' hashes, if Coq was run.
void add_proof_files(Document& document, const VerifyResult& result);

/// "up to 5 × 3 (states × actions), with …"
std::string reach_of_certificates(const VerifyPlan& plan);

}  // namespace certmdp
