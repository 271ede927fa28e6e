#pragma once

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/family/assignments.hpp"
#include "certmdp/formats/family/parameter_reach.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/language/family/family.hpp"
#include "certmdp/support/named.hpp"

namespace certmdp {

/// What a loaded case keeps of its family, so that more perturbed models can be built.
struct LoadedFamily {
  Family family;
  /// Every parameter's value in the baseline.
  ParameterValues baseline;
  /// The replaced parameters of the perturbed model, with those of --set.
  ParameterValues perturbed;
  /// Those of them that [perturbed] or --perturb gave.
  ParameterValues changes;
  Assignments assignments;
  ParameterReach reach;
  bool policy_uses_tau = false;
};

/// Builds the case, with the settings of `options` applied. Clears the policy and the initial law in `options` if the
/// family has them; otherwise it leaves them there, or puts the family's defaults there, for the general rules.
CaseParts build_family_case(LoadedFamily& loaded, LoadOptions& options);

/// The model at other parameter values, on the same layout. It extends `numbers`.
Model build_perturbed_model(const Family& family, const ParameterValues& values, const Layout& layout,
                            NumberPool& numbers);

/// Brings the notices of a loaded case up to date for a grid or a box over `varied`: one for each of these parameters,
/// and for each assignment, that does less than one would expect.
void notice_reach(const LoadedFamily& loaded, const std::vector<std::string>& varied,
                  std::vector<std::string>& notices);

/// The changes that a grid or a box over `varied` leaves in place, and so has in each of its models.
std::vector<Named<std::string>> standing_changes(const LoadedCase& loaded, const std::vector<std::string>& varied);

/// The baseline of a grid or a box: a family's case that has a value and a τ, with its shift deferred.
/// `lack_of_family` is the refusal for another kind of file. `fallback_tau` serves a fixed policy that has no τ.
LoadedCase load_baseline(const InputFile& file, LoadOptions options, std::string_view lack_of_family,
                         const std::optional<Rational>& fallback_tau = {});

}  // namespace certmdp
