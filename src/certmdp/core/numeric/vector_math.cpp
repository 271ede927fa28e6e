#include "certmdp/core/numeric/vector_math.hpp"

#include <array>

#include "certmdp/core/numeric/series.hpp"

namespace certmdp {
namespace {

#ifdef __x86_64__
template <typename Work>
[[gnu::flatten, gnu::target("avx512f")]] auto with_avx512(Work work) {
  return work();
}

template <typename Work>
[[gnu::flatten, gnu::target("avx2")]] auto with_avx2(Work work) {
  return work();
}
#endif

/// Runs `work`, with all that it calls, compiled for these instructions.
template <typename Work>
[[gnu::flatten]] auto vectorized([[maybe_unused]] InstructionSet instructions, Work work) {
#ifdef __x86_64__
  switch (instructions) {
    case InstructionSet::avx512: return with_avx512(work);
    case InstructionSet::avx2: return with_avx2(work);
    case InstructionSet::portable: break;
  }
#endif
  return work();
}

}  // namespace

InstructionSet widest_instructions() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) {
    return __builtin_cpu_supports("avx512f") ? InstructionSet::avx512 : InstructionSet::avx2;
  }
#endif
  return InstructionSet::portable;
}

void take_logarithms(std::span<Bounded> values, InstructionSet instructions) {
  vectorized(instructions, [values] {
    const auto take = [](Bounded& value) {
      const Bounded logarithm = log(Bounded{value.middle, value.radius});
      value.middle = logarithm.middle;
      value.radius = logarithm.radius;
    };
#pragma omp simd
    for (std::size_t index = 0; index < values.size(); ++index) {
      take(values[index]);
    }
  });
}

double weighted_exp_sum(std::span<const double> weights, std::span<const double> values, double top, double scale,
                        InstructionSet instructions) {
  return vectorized(instructions, [=] {
    std::array<double, kLanes> parts{};
    for (std::size_t first = 0; first < values.size(); first += kLanes) {
#pragma omp simd
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        parts[lane] += weights[first + lane] * series_exp((values[first + lane] - top) * scale);
      }
    }
    return ((parts[0] + parts[1]) + (parts[2] + parts[3])) + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
  });
}

}  // namespace certmdp
