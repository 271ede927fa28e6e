#pragma once

#include <optional>
#include <string>

#include "certmdp/commands/conform/diagnosis/trials.hpp"

namespace certmdp {

/// What all the failing cases have in common, as a sentence, if that is too rare among the cases to be chance.
std::optional<std::string> failure_pattern(const Trials& trials);

/// Whether the first case of each size passes and nearly all the later ones fail, as with a cache whose key is the
/// size.
bool fails_once_a_size_returns(const Trials& trials, const SuiteRun& run);

}  // namespace certmdp
