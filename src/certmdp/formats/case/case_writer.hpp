#pragma once

#include <string>

#include "certmdp/core/model/case.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {

/// The case in the format "certmdp/1": dense if it is small, sparse otherwise. Rationals are exact, as whole
/// numbers or as strings; other numbers are rounded to `digits`.
Json case_to_json(const Case& problem, long digits = 30);

/// Whether `case_to_json` rounds nothing.
bool is_rational(const Case& problem);

/// A table over pairs as [state][action], with null for an unavailable action.
Json pair_table(const Layout& layout, const std::function<Json(std::size_t pair)>& entry);

}  // namespace certmdp
