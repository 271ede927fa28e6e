#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "certmdp/core/numeric/bounded.hpp"

// Several cases side by side, in the processor's vectors. No lane affects another, and no operation is fused or
// reordered, so every instruction set gives the same bits.
namespace certmdp {

/// A processor that has one of these has those before it.
enum class InstructionSet { portable, avx2, avx512 };

#ifdef __x86_64__
inline InstructionSet widest_instructions() {
  if (__builtin_cpu_supports("avx2")) {
    return __builtin_cpu_supports("avx512f") ? InstructionSet::avx512 : InstructionSet::avx2;
  }
  return InstructionSet::portable;
}

template <typename Work>
[[gnu::flatten, gnu::target("avx512f")]] auto with_avx512(const Work& work) {
  return work();
}

template <typename Work>
[[gnu::flatten, gnu::target("avx2")]] auto with_avx2(const Work& work) {
  return work();
}
#else
inline InstructionSet widest_instructions() { return InstructionSet::portable; }
#endif

/// Runs `work`, with all that it calls, compiled for these instructions. GCC's `target_clones` would do this too, but
/// no exception can leave such a function.
template <typename Work>
auto vectorized(const Work& work, [[maybe_unused]] InstructionSet instructions = widest_instructions()) {
#ifdef __x86_64__
  switch (instructions) {
    case InstructionSet::avx512: return with_avx512(work);
    case InstructionSet::avx2: return with_avx2(work);
    case InstructionSet::portable: break;
  }
#endif
  return work();
}

inline constexpr std::size_t kLanes = 8;

template <typename Value>
using ByLane = std::array<Value, kLanes>;

/// `work` must touch no lane but its own, since the calls run at once.
template <typename Work>
void for_each_lane(Work work) {
#pragma omp simd
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    work(lane);
  }
}

struct alignas(sizeof(ByLane<double>)) Lanes {
  ByLane<double> middles{};
  ByLane<double> radii{};

  static Lanes all(Bounded x) {
    Lanes lanes;
    lanes.fill([x](std::size_t /*lane*/) { return x; });
    return lanes;
  }

  Bounded operator[](std::size_t lane) const { return {middles[lane], radii[lane]}; }
  void set(std::size_t lane, Bounded x) {
    middles[lane] = x.middle;
    radii[lane] = x.radius;
  }
  /// Sets each lane to `value(lane)`.
  template <typename Value>
  void fill(Value value) {
    for_each_lane([&](std::size_t lane) { set(lane, value(lane)); });
  }
};

/// The numbers of one of the cases.
struct OneLane {
  std::span<const Lanes> numbers;
  std::size_t lane;

  Bounded operator[](std::size_t index) const { return numbers[index][lane]; }
};

/// Clears `is_defined` in the lanes where `values` is not finite.
inline void require_finite(const Lanes& values, ByLane<bool>& is_defined) {
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    is_defined[lane] = is_defined[lane] && values[lane].is_finite();
  }
}

}  // namespace certmdp
