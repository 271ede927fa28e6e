#pragma once

#include "certmdp/core/claims/claim.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/formats/json/json_slot.hpp"

namespace certmdp {

/// "in", "out" or "undecided".
std::string_view membership_word(Verdict inside);
void map_membership(const JsonSlot& json, Verdict& inside);

/// Adds its keys to the claim's own object.
void map_json(const JsonSlot& json, ClaimText& text);

}  // namespace certmdp
