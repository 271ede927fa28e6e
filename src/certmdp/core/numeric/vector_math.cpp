#include "certmdp/core/numeric/vector_math.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

// Highway compiles this file once for each instruction set, by including it again.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "certmdp/core/numeric/vector_math.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace certmdp::HWY_NAMESPACE {

// Highway has an Exp and a Log, but their accuracy is only measured. These are plain series, so that it can be derived.

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, kLanes>;
using Words = hn::RebindToUnsigned<Doubles>;
using Lanes = hn::Vec<Doubles>;

HWY_INLINE Lanes all(double value) { return hn::Set(Doubles(), value); }
HWY_INLINE auto bits_of(Lanes x) { return hn::BitCast(Words(), x); }
HWY_INLINE auto word(std::uint64_t value) { return hn::Set(Words(), value); }

/// Σ coefficient[k]·x^k, by Horner's rule in x² on pairs of terms, which halves the wait for each result.
template <std::size_t kCount>
HWY_INLINE Lanes series(Lanes x, const std::array<double, kCount>& coefficients) {
  static_assert(kCount % 2 == 1);
  const Lanes square = x * x;
  Lanes total = all(coefficients.back());
#pragma GCC unroll 16
  for (std::size_t k = 3; k <= kCount; k += 2) {
    total = total * square + (all(coefficients[kCount - k]) + x * all(coefficients[kCount - k + 1]));
  }
  return total;
}

/// exp x = 2^k·exp(x − k log 2), with the rest at most 0.35 in size.
HWY_INLINE Lanes exp_lanes(Lanes x) {
  // log 2 in two parts. The first has 32 bits, so that its product with k is exact.
  constexpr double kLog2High = 0x1.62e42feep-1;
  constexpr double kLog2Low = 0x1.a39ef35793c76p-33;
  constexpr double kRoundsToWhole = 0x1.8p52;
  static constexpr std::array<double, 13> kTaylor{
      1.0,        1.0,         1.0 / 2,      1.0 / 6,       1.0 / 24,       1.0 / 120,      1.0 / 720,
      1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600};
  x = hn::Max(x, all(-kLargestExponent));
  const Lanes shifted = x * all(0x1.71547652b82fep0) + all(kRoundsToWhole);
  const Lanes k = shifted - all(kRoundsToWhole);
  const Lanes rest = (x - k * all(kLog2High)) - k * all(kLog2Low);
  return hn::BitCast(Doubles(), bits_of(series(rest, kTaylor)) + hn::ShiftLeft<52>(bits_of(shifted)));
}

/// log x = k log 2 + 2 artanh((m − 1)/(m + 1)), with m = x/2^k between √½ and √2.
HWY_INLINE Lanes log_lanes(Lanes x) {
  constexpr std::uint64_t kRootHalf = 0x3fe6a09e667f3bcdU;
  constexpr std::uint64_t kOne = 0x3ff0000000000000U;
  static constexpr std::array<double, 11> kArtanh{2.0,      2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9, 2.0 / 11,
                                                  2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21};
  const auto moved = bits_of(x) + word(kOne - kRootHalf);
  const Lanes k = hn::BitCast(Doubles(), hn::ShiftRight<52>(moved) | bits_of(all(0x1p52))) - all(0x1p52 + 1023);
  const Lanes m = hn::BitCast(Doubles(), (moved & word((std::uint64_t{1} << 52U) - 1)) + word(kRootHalf));
  const Lanes s = (m - all(1)) / (m + all(1));
  return k * all(0x1.62e42fefa39efp-1) + s * series(s * s, kArtanh);
}

template <Lanes (*kFunction)(Lanes)>
HWY_INLINE void apply_in_place(std::span<double> values) {
  const std::size_t width = hn::Lanes(Doubles());
  for (; values.size() >= width; values = values.subspan(width)) {
    hn::StoreU(kFunction(hn::LoadU(Doubles(), values.data())), Doubles(), values.data());
  }
  if (values.size() == 1) {
    values[0] = hn::GetLane(kFunction(all(values[0])));
  } else if (!values.empty()) {
    std::array<double, kLanes> padded{};
    std::copy(values.begin(), values.end(), padded.begin());
    hn::StoreU(kFunction(hn::LoadU(Doubles(), padded.data())), Doubles(), padded.data());
    std::copy_n(padded.begin(), values.size(), values.begin());
  }
}

void exp_kernel(std::span<double> values) { apply_in_place<exp_lanes>(values); }
void log_kernel(std::span<double> values) { apply_in_place<log_lanes>(values); }

double sum_kernel(std::span<const double> weights, const double* exponents, double scale) {
  const Doubles tag;
  std::array<double, kLanes> parts{};
  for (std::size_t part = 0; part < kLanes; part += hn::Lanes(tag)) {
    Lanes total = all(0);
    for (std::size_t at = part; at < weights.size(); at += kLanes) {
      total = total + hn::LoadU(tag, &weights[at]) * exp_lanes(hn::LoadU(tag, exponents + at) * all(scale));
    }
    hn::StoreU(total, tag, &parts[part]);
  }
  return ((parts[0] + parts[1]) + (parts[2] + parts[3])) + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
}

HWY_INLINE Lanes power_lanes(Lanes base, unsigned power) {
  Lanes result = base;
#pragma GCC unroll 4
  for (unsigned bit = std::bit_floor(power) / 2; bit > 0; bit /= 2) {
    result = result * result;
    if ((power & bit) != 0) {
      result = result * base;
    }
  }
  return result;
}

HWY_INLINE ByLane<double> term_sums(const LaneTerms& row, double scale, unsigned power) {
  // Subnormal products are very slow. The power of this least base is at most 2^−866, which is below exp(−600).
  constexpr std::uint64_t kFloorBits = 866;
  const Lanes least_base = hn::BitCast(Doubles(), word((1023 - (kFloorBits + power - 1) / power) << 52U));
  const Doubles tag;
  const auto [weights, values, tops, terms] = row;
  ByLane<double> totals{};
  for (std::size_t lane = 0; lane < kLanes; lane += hn::Lanes(tag)) {
    const Lanes top = hn::LoadU(tag, tops + lane);
    Lanes total = all(0);
    for (std::size_t first = 0; first < weights.size(); first += kTermsInBlock) {
      Lanes block = all(0);
      for (std::size_t index = first; index < std::min(first + kTermsInBlock, weights.size()); ++index) {
        const std::size_t at = index * kLanes + lane;
        const Lanes term = power == 1 ? exp_lanes((hn::LoadU(tag, values + at) - top) * all(scale))
                                      : power_lanes(hn::Max(hn::LoadU(tag, terms + at), least_base), power);
        hn::StoreU(term, tag, terms + at);
        block = block + all(weights[index]) * term;
      }
      total = total + block;
    }
    hn::StoreU(total, tag, &totals[lane]);
  }
  return totals;
}

ByLane<double> term_kernel(const LaneTerms& row, double scale, unsigned power) {
  // The usual powers get loops of their own, without branches.
  switch (power) {
    case 1: return term_sums(row, scale, 1);
    case 10: return term_sums(row, scale, 10);
    default: return term_sums(row, scale, power);
  }
}

}  // namespace certmdp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace certmdp {

// Highway's own dispatch needs its shared library, which spends 6 ms calibrating a timer at every start.
const std::vector<VectorKernels>& supported_kernels() {
  static const std::vector<VectorKernels> kernels = [] {
    std::vector<VectorKernels> found;
#if HWY_ARCH_X86
    const bool has_avx2 =
        __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
    if (has_avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw")) {
      found.push_back({InstructionSet::avx512, HWY_CHOOSE_AVX3(exp_kernel), HWY_CHOOSE_AVX3(log_kernel),
                       HWY_CHOOSE_AVX3(sum_kernel), HWY_CHOOSE_AVX3(term_kernel)});
    }
    if (has_avx2) {
      found.push_back({InstructionSet::avx2, HWY_CHOOSE_AVX2(exp_kernel), HWY_CHOOSE_AVX2(log_kernel),
                       HWY_CHOOSE_AVX2(sum_kernel), HWY_CHOOSE_AVX2(term_kernel)});
    }
#endif
    found.push_back({InstructionSet::portable, &HWY_STATIC_DISPATCH(exp_kernel), &HWY_STATIC_DISPATCH(log_kernel),
                     &HWY_STATIC_DISPATCH(sum_kernel), &HWY_STATIC_DISPATCH(term_kernel)});
    std::erase_if(found, [](const VectorKernels& each) { return each.exp == nullptr; });
    return found;
  }();
  return kernels;
}

void exp_in_place(std::span<double> values) { supported_kernels().front().exp(values); }
void log_in_place(std::span<double> values) { supported_kernels().front().log(values); }

double weighted_exp_sum(std::span<const double> weights, const double* exponents, double scale) {
  return supported_kernels().front().exp_sum(weights, exponents, scale);
}

ByLane<double> weighted_term_sums(const LaneTerms& row, double scale, unsigned power) {
  return supported_kernels().front().term_sums(row, scale, power);
}

}  // namespace certmdp
#endif
