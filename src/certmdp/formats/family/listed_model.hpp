#pragma once

#include "certmdp/formats/json/json_view.hpp"
#include "certmdp/language/family/family.hpp"

namespace certmdp {

/// Whether it says that its format is "certmdp-model/1".
bool is_listed_model(const JsonView& root);

/// A family with a `listing`.
Family read_listed_model(const JsonView& root);

}  // namespace certmdp
