#pragma once

#include "certmdp/commands/eval/eval_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

Document eval_report(const EvalResult& result);

}  // namespace certmdp
