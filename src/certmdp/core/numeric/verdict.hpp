#pragma once

#include "certmdp/core/numeric/ball.hpp"

namespace certmdp {

enum class Verdict { holds, fails, undecided };

/// left ≥ right. Two equal infinities hold.
Verdict at_least(const Ball& left, const Ball& right);
Verdict greater(const Ball& left, const Ball& right);
/// Holds only for an exact tie, never for balls that merely overlap.
Verdict equal(const Ball& left, const Ball& right);
Verdict negation(Verdict verdict);

/// The verdict as a bool. Throws `Undecided`, so that the caller's ladder tries more precision.
bool decided(Verdict verdict);

}  // namespace certmdp
