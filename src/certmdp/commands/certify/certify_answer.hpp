#pragma once

#include "certmdp/commands/certify/certify_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// The sentences that answer the question: what is guaranteed, and at which τ.
/// What the first sentence guarantees of the leading policy, if it does so for every model in the ranges.
std::optional<std::string> guaranteed_figure(const CertifyResult& result);

/// Whether the policies of several τ differ.
bool compares_policies(const CertifyResult& result);

void add_certify_answer(Document& document, const CertifyResult& result);

/// Enough to show the gap that was asked for.
long shown_digits(const CertifyResult& result);

}  // namespace certmdp
