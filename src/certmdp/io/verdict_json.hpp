#pragma once

#include "certmdp/claims/claim.hpp"
#include "certmdp/io/json_slot.hpp"
#include "certmdp/numeric/verdict.hpp"

namespace certmdp {

/// "in", "out" or "undecided".
std::string_view membership_word(Verdict inside);
void map_membership(const JsonSlot& json, Verdict& inside);

/// Adds its keys to the claim's own object.
void map_json(const JsonSlot& json, ClaimText& text);

}  // namespace certmdp
