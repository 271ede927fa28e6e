#pragma once

#include <cstddef>
#include <span>

#include "certmdp/core/numeric/bounded.hpp"

// The loops that run in the processor's vectors. No operation is fused and sums have a fixed order, so every
// instruction set gives the same bits.
namespace certmdp {

/// A processor that has one of these has those before it.
enum class InstructionSet { portable, avx2, avx512 };

InstructionSet widest_instructions();

/// The doubles in the widest vector.
inline constexpr std::size_t kLanes = 8;

/// Replaces each value by its `log`.
void take_logarithms(std::span<Bounded> values, InstructionSet instructions = widest_instructions());

/// Σ weight·series_exp((value − top)·scale), in `kLanes` interleaved parts that are then added in pairs. Both lists
/// have one length, which is a multiple of `kLanes`.
double weighted_exp_sum(std::span<const double> weights, std::span<const double> values, double top, double scale,
                        InstructionSet instructions = widest_instructions());

}  // namespace certmdp
