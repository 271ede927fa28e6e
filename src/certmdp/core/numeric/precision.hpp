#pragma once

#include <vector>

namespace certmdp {

/// Whether balls also carry exact forms, which settle ties that no number of bits can.
enum class Exactness {
  off,
  affordable,  ///< linear systems are solved exactly only where they are small
  always,
};

struct Precision {
  long bits = 128;
  Exactness exactness = Exactness::off;

  [[nodiscard]] bool exact() const { return exactness != Exactness::off; }
};

/// The precisions at which to retry a question: doubling from `first_bits` to `cap_bits`, with an exact pass
/// after every second step from `least_exact_bits` on, and at the end.
std::vector<Precision> precision_ladder(long first_bits, long cap_bits, Exactness exactness, long least_exact_bits = 0);

/// Working bits that leave `digits` correct digits after ordinary rounding loss.
long bits_for_digits(long digits);

}  // namespace certmdp
