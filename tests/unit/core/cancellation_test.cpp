// Family formulas that cancel up to 120 digits, against the same formulas in MPFR at 2,000.
#include <fmt/core.h>

#include <boost/multiprecision/mpfr.hpp>

#include "certmdp/formats/load/load.hpp"
#include "certmdp/support/errors.hpp"
#include "helpers.hpp"

namespace certmdp {
namespace {

using LongFloat =
    boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<2000>, boost::multiprecision::et_off>;

struct Sample {
  std::string text;
  /// NaN if the formula is undefined.
  LongFloat value;
};

class CancellingFormulas {
 public:
  explicit CancellingFormulas(std::uint64_t seed) : draws_(seed) {}

  /// Nothing if some decision in it is too close for MPFR to call.
  std::optional<Sample> next() {
    is_close_ = false;
    Sample sample = formula(draws_.between(1, 3));
    return is_close_ ? std::nullopt : std::optional(std::move(sample));
  }

 private:
  /// Most of these are within 1e-20 of a whole number or a simple fraction, on a side that only the lost digits show.
  Sample leaf() {
    const int lost = draws_.between(20, 120);
    const int digit = draws_.between(1, 9) * (draws_.one_in(3) ? -1 : 1);
    const int gain = lost + draws_.between(0, 2);
    const std::string x = fmt::format("{}e-{}", digit, lost);
    const LongFloat small(x);
    const LongFloat scale = pow(LongFloat(10), gain);
    switch (draws_.below(6)) {
      case 0: return {fmt::format("((exp({}) - 1) * 1e{})", x, gain), (exp(small) - 1) * scale};
      case 1: return {fmt::format("(log(1 + {}) * 1e{})", x, gain), log(1 + small) * scale};
      case 2: return {fmt::format("((sqrt(1 + {}) - 1) * 1e{})", x, gain), (sqrt(1 + small) - 1) * scale};
      case 3: return {fmt::format("({0} / (exp({0}) - 1))", x), small / (exp(small) - 1)};
      case 4: return {fmt::format("(exp({0}) + 1e{1} - 1e{1})", digit, gain), exp(LongFloat(digit))};
      default: return {fmt::format("({})", digit), LongFloat(digit)};
    }
  }

  bool is_below_zero(const LongFloat& value) {
    static const LongFloat kTooClose("1e-1200");
    is_close_ = is_close_ || abs(value) < kTooClose;
    return value < 0;
  }

  LongFloat whole_part(const LongFloat& value) {
    const LongFloat nearest = round(value);
    return is_below_zero(value - nearest) ? nearest - 1 : nearest;
  }

  Sample formula(int depth) {
    if (depth == 0) {
      return leaf();
    }
    const Sample a = formula(depth - 1);
    const Sample b = formula(draws_.between(0, depth - 1));
    if (isnan(a.value) || isnan(b.value)) {
      return isnan(a.value) ? a : b;
    }
    return combined(a, b);
  }

  Sample combined(const Sample& a, const Sample& b) {
    const auto text = [&](const char* pattern) { return fmt::format(fmt::runtime(pattern), a.text, b.text); };
    const LongFloat& x = a.value;
    const LongFloat& y = b.value;
    const auto divisor = [&] {
      is_below_zero(y);
      return is_close_ ? LongFloat(1) : y;
    };
    const auto if_positive = [&] { return is_below_zero(x) || is_close_ ? LongFloat(NAN) : x; };
    switch (draws_.below(14)) {
      case 0: return {text("({0} + {1})"), x + y};
      case 1: return {text("({0} - {1})"), x - y};
      case 2: return {text("({0} * {1})"), x * y};
      case 3: return {text("({0} / {1})"), x / divisor()};
      case 4: return {text("min({0}, {1})"), std::min(x, y)};
      case 5: return {text("max(abs({0}), {1})"), std::max(abs(x), y)};
      case 6: return {text("floor({0})"), whole_part(x)};
      case 7: return {text("floor({0} * {1})"), whole_part(x * y)};
      case 8: return {text("mod({0}, {1})"), x - whole_part(x / divisor()) * y};
      case 9: return {text("if({0} < {1}, {0}, 2 * {1})"), is_below_zero(x - y) ? x : 2 * y};
      case 10: return {text("({0} >= floor({0} + 1/2))"), LongFloat(is_below_zero(x - whole_part(x + 0.5)) ? 0 : 1)};
      case 11: return {text("log({0})"), log(if_positive())};
      case 12: return {text("({0} ^ 1.5)"), pow(if_positive(), LongFloat(1.5))};
      default: return {text("({1} ^ -3)"), pow(divisor(), -3)};
    }
  }

  Draws draws_;
  bool is_close_ = false;
};

Case case_with_reward(const std::string& formula) {
  const std::string family = fmt::format(
      "discount_rate = 1\npolicy = 'uniform'\ninitial = 'uniform'\nreward = '{}'\n[state]\ns = {{ from = 0, to = 0 "
      "}}\n",
      formula);
  return load_case(InputFile{"formula.toml", family}, {}).problem;
}

}  // namespace

TEST_CASE("family formulas with heavy cancellation agree with MPFR") {
  CancellingFormulas formulas(11);
  int finite = 0;
  int with_a_floor = 0;
  int undefined = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const std::optional<Sample> sample = formulas.next();
    if (!sample) {
      continue;
    }
    CAPTURE(sample->text, sample->value.str(40));
    if (isnan(sample->value)) {
      REQUIRE_THROWS_AS(case_with_reward(sample->text), InputError);
      ++undefined;
      continue;
    }
    const Ball value = enclose_scalar(case_with_reward(sample->text), "value", 30);
    const Ball reference = from_decimal({sample->value.str(60), sample->value.str(60)});
    CAPTURE(to_text(value, 40));
    REQUIRE(has_digits(value, 30));
    REQUIRE(overlaps(value, reference.widened(roughly("1e-55") * reference + roughly("1e-1200"))));
    ++finite;
    with_a_floor += sample->text.find("floor") == std::string::npos ? 0 : 1;
  }
  CHECK(finite > 600);
  CHECK(with_a_floor > 150);
  CHECK(undefined > 50);
}

}  // namespace certmdp
