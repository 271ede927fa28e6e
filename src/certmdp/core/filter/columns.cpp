#include "certmdp/core/filter/columns.hpp"

#include <array>

#include "certmdp/core/filter/vector_math.hpp"

// Nothing is fused or reordered, so every version gives the same bits. ThreadSanitizer cannot start with versions.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define CERTMDP_FOR_EACH_PROCESSOR __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CERTMDP_FOR_EACH_PROCESSOR
#endif

namespace certmdp {
namespace {

template <typename Rule>
[[gnu::always_inline]] inline void combine_columns(const Column& x, const Column& y, Column& result, Rule rule) {
  result.resize(x.size());
  const double* const x_middles = x.middles.data();
  const double* const x_radii = x.radii.data();
  const double* const y_middles = y.middles.data();
  const double* const y_radii = y.radii.data();
  double* const middles = result.middles.data();
  double* const radii = result.radii.data();
  for (std::size_t at = 0, count = x.size(); at < count; ++at) {
    const Bounded value = rule(Bounded{x_middles[at], x_radii[at]}, Bounded{y_middles[at], y_radii[at]});
    middles[at] = value.middle;
    radii[at] = value.radius;
  }
}

}  // namespace

void Column::resize(std::size_t count) {
  middles.resize((count + kSumParts - 1) / kSumParts * kSumParts);
  radii.resize(middles.size());
}

CERTMDP_FOR_EACH_PROCESSOR void multiply(const Column& x, const Column& y, Column& product) {
  combine_columns(x, y, product, [](Bounded a, Bounded b) { return a * b; });
}

CERTMDP_FOR_EACH_PROCESSOR void subtract_multiple(const Column& x, Bounded factor, const Column& y,
                                                  Column& difference) {
  combine_columns(x, y, difference, [factor](Bounded a, Bounded b) { return a - factor * b; });
}

CERTMDP_FOR_EACH_PROCESSOR void subtract(const Column& x, const Column& y, Column& difference) {
  combine_columns(x, y, difference, [](Bounded a, Bounded b) { return a - b; });
}

CERTMDP_FOR_EACH_PROCESSOR void take_logarithms(const Column& x, Column& logarithms) {
  logarithms.resize(x.size());
  logarithms.middles = x.middles;
  log_in_place(logarithms.middles);
  for (std::size_t at = 0, count = x.size(); at < count; ++at) {
    logarithms.radii[at] = log_from({x.middles[at], x.radii[at]}, logarithms.middles[at]).radius;
  }
}

CERTMDP_FOR_EACH_PROCESSOR void negate(Column& x) {
  for (double& middle : x.middles) {
    middle = -middle;
  }
}

CERTMDP_FOR_EACH_PROCESSOR Extent lower_to_top(Column& x) {
  std::array<double, kSumParts> tops{};
  std::array<double, kSumParts> bottoms{};
  std::array<double, kSumParts> blurs{};
  std::array<double, kSumParts> sizes{};  // A NaN would slip through max and min, but not through a sum.
  tops.fill(-HUGE_VAL);
  bottoms.fill(HUGE_VAL);
  for (std::size_t first = 0; first < x.size(); first += kSumParts) {
#pragma GCC unroll 1
    for (std::size_t part = 0; part < kSumParts; ++part) {
      const double middle = x.middles[first + part];
      const double radius = x.radii[first + part];
      tops[part] = tops[part] > middle ? tops[part] : middle;
      bottoms[part] = bottoms[part] < middle ? bottoms[part] : middle;
      blurs[part] = blurs[part] > radius ? blurs[part] : radius;
      sizes[part] += std::abs(middle) + radius;
    }
  }
  const double top = std::ranges::max(tops);
  for (double& middle : x.middles) {
    middle -= top;
  }
  const bool is_finite = std::ranges::all_of(sizes, [](double size) { return size < Bounded::kLargest; });
  return {is_finite ? Bounded{top, std::ranges::max(blurs)} : Bounded::unknown(), std::ranges::min(bottoms)};
}

}  // namespace certmdp
