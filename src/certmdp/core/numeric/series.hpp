#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

// exp and log as plain series, whose errors docs/trust.md derives. Those of the C library are only measured.
// They have no branches, so that a loop over them can run in vectors.
namespace certmdp {

/// An exponent below minus this is raised to it.
inline constexpr double kLargestExponent = 600;

/// Σ coefficient[k]·x^k, by Horner's rule in x² on pairs of terms, which halves the wait for each result.
template <std::size_t kCount>
double power_series(double x, const std::array<double, kCount>& coefficients) {
  static_assert(kCount % 2 == 1);
  const double square = x * x;
  double total = coefficients.back();
#pragma GCC unroll 16
  for (std::size_t k = 3; k <= kCount; k += 2) {
    total = total * square + (coefficients[kCount - k] + x * coefficients[kCount - k + 1]);
  }
  return total;
}

/// For x up to `kLargestExponent`: exp x = 2^k·exp(x − k log 2), with the rest at most 0.35 in size.
inline double series_exp(double x) {
  // log 2 in two parts. The first has 32 bits, so that its product with k is exact.
  constexpr double kLog2High = 0x1.62e42feep-1;
  constexpr double kLog2Low = 0x1.a39ef35793c76p-33;
  constexpr double kRoundsToWhole = 0x1.8p52;
  static constexpr std::array<double, 13> kTaylor{
      1.0,        1.0,         1.0 / 2,      1.0 / 6,       1.0 / 24,       1.0 / 120,      1.0 / 720,
      1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600};
  x = x > -kLargestExponent ? x : -kLargestExponent;
  const double shifted = x * 0x1.71547652b82fep0 + kRoundsToWhole;
  const double k = shifted - kRoundsToWhole;
  const double rest = (x - k * kLog2High) - k * kLog2Low;
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(power_series(rest, kTaylor)) +
                               (std::bit_cast<std::uint64_t>(shifted) << 52U));
}

/// For a positive, normal x: log x = k log 2 + 2 artanh((m − 1)/(m + 1)), with m = x/2^k between √½ and √2.
inline double series_log(double x) {
  constexpr std::uint64_t kRootHalf = 0x3fe6a09e667f3bcdU;
  constexpr std::uint64_t kOne = 0x3ff0000000000000U;
  static constexpr std::array<double, 11> kArtanh{2.0,      2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9, 2.0 / 11,
                                                  2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21};
  const std::uint64_t moved = std::bit_cast<std::uint64_t>(x) + (kOne - kRootHalf);
  const double k = std::bit_cast<double>((moved >> 52U) | std::bit_cast<std::uint64_t>(0x1p52)) - (0x1p52 + 1023);
  const auto m = std::bit_cast<double>((moved & ((std::uint64_t{1} << 52U) - 1)) + kRootHalf);
  const double s = (m - 1) / (m + 1);
  return k * 0x1.62e42fefa39efp-1 + s * power_series(s * s, kArtanh);
}

}  // namespace certmdp
