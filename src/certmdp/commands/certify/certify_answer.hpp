#pragma once

#include "certmdp/commands/certify/certify_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// The sentences that answer the question: what is guaranteed, and at which τ.
void add_certify_answer(Document& document, const CertifyResult& result);

/// Enough to show the gap that was asked for.
long shown_digits(const CertifyResult& result);

}  // namespace certmdp
