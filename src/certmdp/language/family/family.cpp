#include "certmdp/language/family/family.hpp"

#include <algorithm>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

Formula parse_formula(std::string text, std::string place) {
  try {
    Expression tree = parse_expression(text);
    return {std::move(tree), std::move(text), std::move(place)};
  } catch (const ExpressionError& error) {
    refuse("{}, {}", place, error.pointing_into(text));
  }
}

void Family::require_parameter(const std::string& name) const {
  std::vector<std::string> names;
  std::ranges::transform(parameters, std::back_inserter(names), &Definition::name);
  if (std::ranges::find(names, name) == names.end()) {
    refuse("the family has no parameter \"{}\"; {}", excerpt(name), suggestion(name, names));
  }
}

}  // namespace certmdp
