#pragma once

#include "certmdp/commands/certify/certify_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

void add_tau_plot(Document& document, const CertifyResult& result);
/// The result must have a sketch.
void add_sketch(Document& document, const CertifyResult& result);

}  // namespace certmdp
