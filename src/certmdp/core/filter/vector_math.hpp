#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace certmdp {

// Vectorized for the processor at hand. No operation is fused and sums have a fixed order, so every processor
// gives the same bits.

/// An exponent below minus this is raised to it.
inline constexpr double kLargestExponent = 600;
/// Sums run in this many interleaved parts.
inline constexpr std::size_t kSumParts = 8;

/// For values up to `kLargestExponent`, within a relative `Bounded::kFunctionError`.
void exp_in_place(std::span<double> values);

/// For positive, normal values, within a relative `Bounded::kFunctionError`.
void log_in_place(std::span<double> values);

/// Σ weight·exp(exponent·scale), for products that are not positive. The length is a multiple of `kSumParts`.
double weighted_exp_sum(std::span<const double> weights, const double* exponents, double scale);

/// The three functions above, for one instruction set.
struct VectorKernels {
  const char* name;
  void (*exp)(std::span<double>);
  void (*log)(std::span<double>);
  double (*exp_sum)(std::span<const double>, const double*, double);
};

/// Those that this processor can run, from the fastest, which is in use, to the portable one.
const std::vector<VectorKernels>& supported_kernels();

}  // namespace certmdp
