#pragma once

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <cstdint>

#include "certmdp/core/numeric/rational.hpp"

namespace certmdp {

/// Small random numbers. A seed gives the same ones with every standard library.
class Draws {
 public:
  explicit Draws(std::uint64_t seed) : engine_(seed) {}

  /// Both ends are included.
  int between(int least, int most) { return boost::random::uniform_int_distribution<int>(least, most)(engine_); }
  std::size_t below(std::size_t count) { return static_cast<std::size_t>(between(0, static_cast<int>(count) - 1)); }
  bool one_in(int count) { return between(1, count) == 1; }

  /// From 1/4 to 9.
  Rational small_fraction() {
    const int top = between(1, 9);
    return Rational(top) / between(1, 4);
  }
  /// A digit times a power of ten.
  Rational of_magnitude(int least_exponent, int most_exponent) {
    const int digit = between(1, 9);
    return digit * power(10, between(least_exponent, most_exponent));
  }

 private:
  boost::random::mt19937_64 engine_;
};

/// Mixes a part into a seed (SplitMix64), so that neighbouring parts give unrelated streams.
inline std::uint64_t mixed_seed(std::uint64_t seed, std::uint64_t part) {
  std::uint64_t bits = seed * 0xd1342543de82ef95U + (part + 1) * 0x9e3779b97f4a7c15U;
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

}  // namespace certmdp
