#pragma once

#include <functional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/cases/request.hpp"
#include "certmdp/commands/conform/grading/double_case.hpp"
#include "certmdp/commands/conform/grading/error_estimate.hpp"

namespace certmdp {

/// A wrong formula that people write, given as the change to the right computation that reproduces it.
struct Mistake {
  std::string id;
  std::string description;
  /// Any of these may be empty. The first changes the input.
  std::function<void(Draft&)> misread;
  /// Changes primitive quantities, so that the mistake reaches all that is built from them.
  std::function<void(const Request&, const DoubleCase&, ErrorEstimates&)> miscompute;
  /// Changes only the quantity in question.
  std::function<void(const DoubleCase&, const ErrorEstimates&, std::vector<ErrorEstimate>&)> misreport;
};

/// Where two give the same numbers, the earlier is the better explanation.
const std::vector<Mistake>& known_mistakes();

}  // namespace certmdp
