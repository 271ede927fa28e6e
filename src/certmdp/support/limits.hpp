#pragma once

#include <cstddef>

/// What the program refuses before it takes memory. docs/limits.md lists the same figures.
namespace certmdp::limits {

inline constexpr std::size_t kStates = 5'000'000;
inline constexpr std::size_t kActions = 1'000'000;
inline constexpr std::size_t kPairs = 50'000'000;
inline constexpr std::size_t kTransitions = 200'000'000;
inline constexpr std::size_t kFileBytes = std::size_t{256} << 20U;
inline constexpr std::size_t kUnpackedBytes = std::size_t{1} << 30U;
inline constexpr std::size_t kJsonValues = 30'000'000;
inline constexpr std::size_t kNesting = 32;
inline constexpr std::size_t kExpressionDepth = 200;
/// Parameters that `certify` varies at once.
inline constexpr std::size_t kRanges = 12;
inline constexpr std::size_t kGridCells = 1'000'000;
inline constexpr std::size_t kKernelStates = 500;
inline constexpr std::size_t kLiteralLength = 100'000;
inline constexpr long kDigits = 10'000;
inline constexpr long kLiteralExponent = 10'000;

}  // namespace certmdp::limits
