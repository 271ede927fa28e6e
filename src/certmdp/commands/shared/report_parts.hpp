#pragma once

#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

// Parts that several reports share.

/// "1,234"
std::string count_text(std::size_t count);
/// "1 case", "2 cases"
std::string counted(std::size_t count, std::string_view noun);

/// One line on a result's model and settings.
std::string model_summary(const ModelHead& head);

/// The summary of a report whose values have the reward shift taken off, which it says.
void add_unshifted_summary(Document& document, const ModelHead& head);
/// Its two parts. The second is for a shifted model.
std::string unshifted_summary(ModelHead head);
std::string shift_sentence(const ModelHead& head);

/// `certmdp COMMAND FILE` with the saved overrides.
std::string model_command(const ModelHead& head);

void add_notices(Document& document, const ModelHead& head);

/// The closing section: version, libraries, seed, and the hashes of the inputs.
void add_provenance(Document& document, const ResultHead& head, std::optional<std::uint64_t> seed = {},
                    const std::vector<Source>& inputs = {});
void add_provenance(Document& document, const ModelHead& head, std::optional<std::uint64_t> seed = {});

}  // namespace certmdp
