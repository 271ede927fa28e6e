#include "certmdp/formats/results/contradictions.hpp"

#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {

void reject_as_inconsistent(const JsonSlot& json, std::string_view cause) {
  json.reject(fmt::format("this is inconsistent, since {}", cause));
}

Ball saved_number(const std::string& text) {
  try {
    const Rational value = parse_rational(text);
    return {value, Precision{Precision{}.bits + static_cast<long>(bit_size(value)), Exactness::affordable}};
  } catch (const InputError&) {
    return Ball::unknown();  // A result may have a longer number than an input may.
  }
}

bool is_above(const Ball& one, const Ball& other) { return greater(one, other) == Verdict::holds; }

bool is_above(const SavedInterval& one, const SavedInterval& other) { return is_above(one.lower(), other.upper()); }

bool are_apart(const SavedInterval& one, const SavedInterval& other) {
  return is_above(one, other) || is_above(other, one);
}

}  // namespace certmdp
