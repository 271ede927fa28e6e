#pragma once

#include <string>
#include <string_view>

#include "certmdp/formats/results/saved_interval.hpp"

namespace certmdp {

// For readers of results. Only a certain contradiction counts, so that no result which a release wrote is refused.

/// Refuses the value at `json`, with `cause` saying what it contradicts.
[[noreturn]] void reject_as_inconsistent(const JsonSlot& json, std::string_view cause);

/// Exact text, such as a threshold. A ball that decides nothing if the text cannot be read.
Ball saved_number(const std::string& text);

bool is_above(const Ball& one, const Ball& other);
/// Whether all of one enclosure is above all of the other.
bool is_above(const SavedInterval& one, const SavedInterval& other);
bool are_apart(const SavedInterval& one, const SavedInterval& other);

}  // namespace certmdp
