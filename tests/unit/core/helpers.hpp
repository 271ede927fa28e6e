#pragma once

#include <catch2/catch.hpp>
#include <string>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/generate/case_families.hpp"

namespace certmdp {

inline constexpr Precision kExact{128, Exactness::affordable};

inline Ball exactly(std::string_view text) { return {parse_rational(text), kExact}; }
inline Ball roughly(std::string_view text, long bits = 128) { return {parse_rational(text), Precision{bits}}; }

/// Calls `visit(draft)` for a few seeded cases of every family.
template <typename Visit>
void for_each_family_case(std::size_t seeds, Visit visit) {
  for (const std::size_t family : indices(case_families().size())) {
    for (const std::size_t seed : indices(seeds)) {
      CAPTURE(case_families()[family].name, seed);
      visit(draw_case({family, 2 + seed % 4, 2 + seed % 2, mixed_seed(family, seed)}));
    }
  }
}

}  // namespace certmdp
