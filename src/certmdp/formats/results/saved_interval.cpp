#include "certmdp/formats/results/saved_interval.hpp"

#include <cmath>
#include <cstdlib>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/formats/results/contradictions.hpp"
#include "certmdp/support/interruption.hpp"

namespace certmdp {
namespace {

void map_end(const JsonSlot& json, std::string& end) {
  map_json(json, end);
  char* rest = nullptr;
  if (json.is_read() && (std::isnan(std::strtod(end.c_str(), &rest)) || end.empty() || *rest != '\0')) {
    json.reject("a decimal is needed here");
  }
}

}  // namespace

SavedInterval::SavedInterval(const Ball& ball, long digits) {
  allow_interruption();
  DecimalInterval ends = to_decimal(ball, digits);
  lo = std::move(ends.lo);
  hi = std::move(ends.hi);
}

SavedInterval SavedInterval::between(const Ball& low, const Ball& high, long digits) {
  SavedInterval interval(low, digits);
  interval.hi = to_decimal(high, digits).hi;
  return interval;
}

Ball SavedInterval::ball() const { return from_decimal({lo, hi}); }
std::string SavedInterval::text(long digits) const { return exact ? *exact : to_text(ball(), digits); }

Ball SavedInterval::lower() const { return from_decimal({lo, lo}); }
Ball SavedInterval::upper() const { return from_decimal({hi, hi}); }
std::string SavedInterval::rounded_down(long digits) const { return bound_text(lower(), digits, false); }
std::string SavedInterval::rounded_up(long digits) const { return bound_text(upper(), digits, true); }

double SavedInterval::approximate() const { return std::strtod(lo.c_str(), nullptr); }

void map_json(const JsonSlot& json, SavedInterval& interval) {
  map_end(json.member("lo"), interval.lo);
  map_end(json.member("hi"), interval.hi);
  json.omittable_field("exact", interval.exact);
  if (!json.is_read()) {
    return;
  }
  if (is_above(interval, interval)) {
    reject_as_inconsistent(json, "lo is above hi");
  }
  const Ball exact = interval.exact ? saved_number(*interval.exact) : Ball::unknown();
  if (exact.is_finite() && (is_above(interval.lower(), exact) || is_above(exact, interval.upper()))) {
    reject_as_inconsistent(json, "the exact value is not between lo and hi");
  }
}

}  // namespace certmdp
