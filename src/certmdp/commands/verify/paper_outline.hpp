#pragma once

#include <span>
#include <string_view>

#include "certmdp/commands/verify/verify_result.hpp"

namespace certmdp {

/// Something that the paper states.
struct PaperStatement {
  /// The section that holds it, as an `Exhibit` names it.
  std::string_view place;
  std::string_view label;
  std::string_view says;
  /// Of the entry that checks it. Empty if none does.
  std::string_view id;
  /// For an erratum, what is wrong, as a phrase of a list. Without an entry, why there is none.
  std::string_view note = {};
};

/// In the paper's order.
std::span<const PaperStatement> paper_statements();
/// The places of the statements and the exhibits, in the paper's order.
std::span<const std::string_view> paper_places();

/// Whose statement an entry is.
enum class Origin { paper, ours, caution, self_test };

Origin origin_of(const VerifiedClaim& claim);
std::string_view to_string(Origin origin);

/// Null if the run did not check it.
const VerifiedClaim* find_claim(const VerifyResult& result, std::string_view id);

}  // namespace certmdp
