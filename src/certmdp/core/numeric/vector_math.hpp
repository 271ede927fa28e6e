#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace certmdp {

// Vectorized for the processor at hand. No operation is fused and sums have a fixed order, so every processor
// gives the same bits.

/// An exponent below minus this is raised to it.
inline constexpr double kLargestExponent = 600;
/// The doubles in the widest vector.
inline constexpr std::size_t kLanes = 8;

template <typename Value>
using ByLane = std::array<Value, kLanes>;

/// For values up to `kLargestExponent`, within a relative `Bounded::kFunctionError`.
void exp_in_place(std::span<double> values);

/// For positive, normal values, within a relative `Bounded::kFunctionError`.
void log_in_place(std::span<double> values);

/// Σ weight·exp(exponent·scale), for products that are not positive. It runs in `kLanes` interleaved parts, and
/// the length is a multiple of that.
double weighted_exp_sum(std::span<const double> weights, const double* exponents, double scale);

/// A row in each lane. `values` and `terms` have `kLanes` entries for each weight, and `tops` has one for each lane.
struct LaneTerms {
  std::span<const double> weights;
  const double* values;
  const double* tops;
  double* terms;
};

inline constexpr unsigned kLargestTermPower = 100;
/// Adding in blocks keeps the roundings of a long sum few.
inline constexpr std::size_t kTermsInBlock = 32;

/// Σ weight·term in each lane. With a `power` of 1 the terms become exp((value − top)·scale), and otherwise that power
/// of what they were. A term that would fall below exp(−`kLargestExponent`) may be raised to at most that.
ByLane<double> weighted_term_sums(const LaneTerms& row, double scale, unsigned power);

enum class InstructionSet { avx512, avx2, portable };

/// The functions above, for one instruction set.
struct VectorKernels {
  InstructionSet instructions;
  void (*exp)(std::span<double>);
  void (*log)(std::span<double>);
  double (*exp_sum)(std::span<const double>, const double*, double);
  ByLane<double> (*term_sums)(const LaneTerms&, double, unsigned);
};

/// Those that this processor can run, from the fastest, which is in use, to the portable one.
const std::vector<VectorKernels>& supported_kernels();

}  // namespace certmdp
