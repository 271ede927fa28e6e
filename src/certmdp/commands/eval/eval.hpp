#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/eval/eval_result.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp {

struct EvalOutcome {
  EvalResult result;
  /// Whether every entry has its digits, or is within 10^−digits of zero.
  bool is_settled = false;
};

/// Encloses the named quantities, or all of them if there are no names.
EvalOutcome evaluate_model(const LoadedCase& input, const std::vector<std::string>& names,
                           const EnclosureRequest& request);

}  // namespace certmdp
