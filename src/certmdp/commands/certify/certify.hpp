#pragma once

#include <functional>
#include <string>
#include <vector>

#include "certmdp/commands/certify/worst_value.hpp"
#include "certmdp/formats/files/output_files.hpp"

namespace certmdp {

enum class CertificateWish { none, if_small, always };

struct CertifyRequest {
  LoadOptions options;
  std::vector<ParameterRange> ranges;
  /// They differ. None means the τ that `options` load.
  std::vector<Rational> taus;
  WorstValueGoal goal;
  /// Also the paper's sets, the most that any policy could guarantee, and the values for the plots.
  bool with_comparisons = true;
  SearchBudget budget;
  CertificateWish certificate = CertificateWish::none;
  /// About the request itself, for the result.
  std::vector<std::string> notices;
  /// Gets, whenever more is known, the result that stands if the run is abandoned.
  std::function<void(CertifyResult)> on_progress = [](const CertifyResult&) {};
};

struct Certified {
  CertifyResult result;
  /// With paths within its folder. Empty if there is no certificate.
  std::vector<OutputFile> certificate = {};
};

/// The least value of the baseline's policy over a box of a family's parameters, at each τ.
Certified certify(const InputFile& file, const CertifyRequest& request);

}  // namespace certmdp
