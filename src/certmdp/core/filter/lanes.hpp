#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <span>
#include <vector>

#include "certmdp/core/numeric/bounded.hpp"
#include "certmdp/core/numeric/vector_math.hpp"

namespace certmdp {

#ifdef __x86_64__
template <typename Work>
[[gnu::flatten, gnu::target("avx512f")]] auto with_avx512(const Work& work) {
  return work();
}

template <typename Work>
[[gnu::flatten, gnu::target("avx2")]] auto with_avx2(const Work& work) {
  return work();
}
#endif

/// Runs `work`, with all that it calls, compiled for the processor at hand. Nothing is fused or reordered, so every
/// version gives the same bits. GCC's `target_clones` would do this too, but no exception can leave such a function.
template <typename Work>
auto vectorized(const Work& work) {
#ifdef __x86_64__
  switch (supported_kernels().front().instructions) {
    case InstructionSet::avx512: return with_avx512(work);
    case InstructionSet::avx2: return with_avx2(work);
    case InstructionSet::portable: break;
  }
#endif
  return work();
}

/// `work` must touch no lane but its own, since the calls run at once in the processor's vectors.
template <typename Work>
void for_each_lane(Work work) {
#pragma omp simd
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    work(lane);
  }
}

/// One number in each of several cases, which the filter works on side by side. No lane affects another.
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

/// Doubles by index, and then by lane. A vector that straddles two lines of the cache would take twice as long.
using LaneBuffer = std::vector<double, boost::alignment::aligned_allocator<double, alignof(Lanes)>>;

/// Replaces each value by its logarithm.
[[gnu::noinline]] void take_logarithms(std::span<Lanes> values, LaneBuffer& scratch);

/// Clears `is_defined` in the lanes where `values` is not finite.
inline void require_finite(const Lanes& values, ByLane<bool>& is_defined) {
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    is_defined[lane] = is_defined[lane] && values[lane].is_finite();
  }
}

}  // namespace certmdp
