#pragma once

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/json/json_view.hpp"

namespace certmdp {

/// Reads a "certmdp/1" case. A required key may be absent if it is among `excused`, and any may be null.
CaseParts read_case(const JsonView& root, const std::vector<std::string>& excused = {});

/// The same from text that needs no overrides and no reward shift.
Case parse_case(std::string_view text);

// The rules for the settings, wherever they come from.
Rational checked_discount_rate(Rational value);
Rational checked_tau(Rational value);
/// "auto" or a number.
RewardShift parse_reward_shift(std::string_view text);

}  // namespace certmdp
