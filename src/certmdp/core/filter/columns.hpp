#pragma once

#include <vector>

#include "certmdp/core/filter/bounded.hpp"

// The operations of `Bounded` on many numbers at once, laid out so that the compiler can use the processor's vectors.
namespace certmdp {

/// Its length is a multiple of `kSumParts`.
struct Column {
  std::vector<double> middles;
  std::vector<double> radii;

  [[nodiscard]] std::size_t size() const { return middles.size(); }

  /// Takes `value(0)` to `value(count − 1)`, for a count of at least 1, and pads with the first.
  template <typename Value>
  void assign(std::size_t count, Value value) {
    resize(count);
    for (std::size_t index = 0; index < size(); ++index) {
      const Bounded x = value(index < count ? index : 0);
      middles[index] = x.middle;
      radii[index] = x.radius;
    }
  }
  void resize(std::size_t count);
};

// Each result takes the length of the operands, and is none of them.
void multiply(const Column& x, const Column& y, Column& product);
/// x − factor·y
void subtract_multiple(const Column& x, Bounded factor, const Column& y, Column& difference);
void subtract(const Column& x, const Column& y, Column& difference);
void take_logarithms(const Column& x, Column& logarithms);
void negate(Column& x);

struct Extent {
  /// The largest middle, with the largest radius. Unknown unless every number is finite.
  Bounded top;
  double least_middle = 0;
};

/// Also takes the largest middle off every middle.
Extent lower_to_top(Column& x);

}  // namespace certmdp
