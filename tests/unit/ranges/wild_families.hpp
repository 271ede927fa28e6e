#pragma once

#include <fmt/args.h>
#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "certmdp/commands/certify/box_models.hpp"
#include "certmdp/generate/draws.hpp"
#include "certmdp/input_error.hpp"

namespace certmdp {

/// The box of a family that has its own [ranges].
inline std::unique_ptr<BoxModels> box_of_family(const std::string& text) {
  LoadedCase loaded = load_case(InputFile{"family.toml", text}, {});
  const ParameterBox box = ParameterBox::of(loaded, {});
  return std::make_unique<BoxModels>(std::move(loaded), box);
}

/// Families over x and y that are invalid in parts of their box. They have exponents that vary, negative bases, guards
/// and targets that are undefined where they are not needed, and ranges up to 1e300.
class WildFamilies {
 public:
  explicit WildFamilies(std::uint64_t seed) : draws_(seed) {}

  /// Draws until the baseline is valid.
  std::unique_ptr<BoxModels> next() {
    while (true) {
      draw_text();
      try {
        return box_of_family(text_);
      } catch (const InputError&) {
        continue;
      }
    }
  }

  [[nodiscard]] const std::string& text() const { return text_; }

  /// Mostly on a coarse grid, where formulas have their steps and their gaps.
  Point point_of(const Piece& box) {
    Point point;
    for (const Side& side : box.sides) {
      const Rational fine(draws_.between(-3000, 3000), 997);
      const Rational large = draws_.of_magnitude(0, 300) * (draws_.one_in(2) ? 1 : -1);
      const Rational coarse(draws_.between(-6, 6), 2);
      const bool is_wide = side.hi - side.lo > 100;
      const Rational& value = is_wide && draws_.one_in(3) ? large : (draws_.one_in(3) ? fine : coarse);
      point.push_back(std::clamp(value, side.lo, side.hi));
    }
    return point;
  }

 private:
  using Shapes = std::vector<const char*>;

  /// Each of {0} to {3} becomes a formula of less depth.
  std::string filled(const Shapes& shapes, int depth) {
    fmt::dynamic_format_arg_store<fmt::format_context> parts;
    for (int part = 0; part < 4; ++part) {
      parts.push_back(number(draws_.between(0, depth)));
    }
    return fmt::vformat(pick(shapes), parts);
  }

  const char* pick(const Shapes& choices) { return choices[draws_.below(choices.size())]; }

  std::string number(int depth) {
    if (depth == 0) {
      return pick({"x", "x", "x", "y", "y", "(x - y)", "(x - 1)", "s", "a", "0", "1", "2", "0.5", "(-1)", "(1/3)"});
    }
    return filled({"({0} + {1})",
                   "({0} - {1})",
                   "({0} * {1})",
                   "({0} / {1})",
                   "({0} / (1 + {1}^2))",
                   "min({0}, {1})",
                   "max({0}, {1})",
                   "abs({0})",
                   "exp(-{0}^2)",
                   "log({0})",
                   "sqrt({0})",
                   "floor({0})",
                   "mod({0}, {1})",
                   "({0}^3)",
                   "({0}^-2)",
                   "({0}^min(max({1}, -3), 3))",
                   "((-1)^floor(min(abs({0}), 9)))",
                   "({0}^if({1} > {2}, 3, 2))",
                   "((-2 - abs({0}))^mod(floor({1}), 3))",
                   "({0} * log({0}))",
                   "(max({0}, 0) * sqrt({0}))",
                   "(log({0}) * ({0} > 0))",
                   "if({0} < {1}, {2}, {3})",
                   "if({0}, 1 / {0}, {1})",
                   "({0} <= {1})",
                   "({0} == {1} or {2})",
                   "(not {0})",
                   "({0} * 1e-200)"},
                  depth - 1);
  }

  std::string transition() {
    const std::string lazy = number(1);
    const std::string guard = filled({"1", "1", "{0}", "{0} >= {1}", "{0} > 0 and log({0}) < {1}", "s == 0"}, 1);
    const bool is_lazy = draws_.one_in(3);
    const std::string rate = is_lazy ? fmt::format("max({}, 0)", lazy)
                                     : filled({"abs({0})", "{0}^2", "max({0}, 0)", "1 + abs({0})", "2 + {0}", "1"}, 2);
    const std::string target =
        is_lazy ? fmt::format(fmt::runtime(pick({"floor(min(2, 0.2 + 1 / {0}))", "1 + (log({0}) > 0)"})), lazy)
                : filled({"mod(s + 1, 3)", "2 - s", "mod(floor({0}), 3)", "if({0} < {1}, 0, 2)", "s + ({0} > 1)"}, 1);
    return fmt::format("[[transitions]]\nwhen = '{}'\nrate = '{}'\nto = {{ s = '{}' }}\n", guard, rate, target);
  }

  std::string range(const char* name) {
    const char* from = pick({"-2", "-0.5", "0", "0", "0.5", "1"});
    const char* to = draws_.one_in(8) ? pick({"1e20", "1e200", "1e300"}) : pick({"1", "1.5", "2", "3"});
    return fmt::format("{} = {{ from = '{}', to = '{}' }}\n", name, draws_.one_in(20) ? "-1e300" : from, to);
  }

  void draw_text() {
    text_ = "discount_rate = 0.5\ntau = 1\npolicy = 'tilted'\ninitial = 's=0'\n";
    text_ += fmt::format("reward = '{} + s * z'\n", number(2));
    text_ += draws_.one_in(8) ? fmt::format("available = 'a == 0 or {} > 0'\n", number(1)) : "";
    text_ += fmt::format("[parameters]\nx = 1\ny = 0.5\nz = '{}'\n", pick({"1", "x", "y", "x * y", "1 / (x + y)"}));
    text_ += "[ranges]\n" + range("x");
    text_ += range("y");
    text_ += "[state]\ns = { from = 0, to = 2 }\n[action]\na = { from = 0, to = 1 }\n[policies]\ntilted = '1 + a'\n";
    text_ += transition();
    text_ += transition();
  }

  Draws draws_;
  std::string text_;
};

}  // namespace certmdp
