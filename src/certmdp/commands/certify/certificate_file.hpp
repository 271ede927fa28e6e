#pragma once

#include <map>
#include <string>
#include <vector>

#include "certmdp/commands/certify/box_models.hpp"
#include "certmdp/core/ranges/fixed_policy.hpp"
#include "certmdp/formats/files/output_files.hpp"
#include "certmdp/search/witness.hpp"

namespace certmdp {

/// The sources of the checker, by name.
const std::map<std::string, std::string>& checker_sources();

/// The files of a certificate, with paths within its folder. `record` comes with its τ and its figure, and gets the
/// rest.
std::vector<OutputFile> certificate_files(const InputFile& model, const BoxModels& models, const FixedPolicy& policy,
                                          const Witness& witness, CertificateRecord& record);

}  // namespace certmdp
