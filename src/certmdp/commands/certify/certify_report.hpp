#pragma once

#include "certmdp/commands/certify/certify_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

Document certify_report(const CertifyResult& result);

}  // namespace certmdp
