#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certmdp/core/theory/quantities.hpp"

namespace certmdp {

/// Whether exact forms cost the case far more than enclosures do.
bool is_large(const Case& problem);

/// The precisions at which to ask a question about `problem`. Without `cap_bits`, the cap rises with the first
/// precision and the length of the input's numbers, and falls with the size of the model.
std::vector<Precision> ladder_for(const Case& problem, long first_bits, std::optional<long> cap_bits = {});

/// A precision cap that a user typed.
long parse_cap(std::string_view text);

/// Calls `attempt` at each precision until it returns true. Throwing `Undecided` is the same as returning false.
void climb(const std::vector<Precision>& ladder, const std::function<bool(Precision)>& attempt);

/// Replaces `kept` unless it has its digits, and says whether it has them then.
bool keep_accurate(Ball& kept, const Ball& fresh, long digits);

struct EnclosureRequest {
  long digits = 20;
  /// Also find the rational value of each entry that has one.
  bool exact = false;
  std::optional<long> cap_bits;
};

struct EnclosedQuantity {
  const Quantity* quantity;
  Entries entries;
  /// Whether every entry has the digits that were asked for. If not, the entries are still enclosures.
  bool is_accurate = false;
};

/// Whether the only entries without their digits are those within 10^−digits of zero.
bool is_only_near_zero(const EnclosedQuantity& result, long digits);

struct Enclosures {
  std::vector<EnclosedQuantity> computed;
  /// Name and reason.
  std::vector<std::pair<std::string, std::string>> skipped;
};

/// Raises the precision until each entry of each quantity has its digits, or the cap is reached.
Enclosures enclose_quantities(const Case& problem, const std::vector<const Quantity*>& wanted,
                              const EnclosureRequest& request);

/// One quantity. Both refuse if the case lacks what it needs.
Entries enclose_entries(const Case& problem, std::string_view name, long digits, std::optional<long> cap_bits = {});
Ball enclose_scalar(const Case& problem, std::string_view name, long digits, std::optional<long> cap_bits = {});

}  // namespace certmdp
