#include <catch2/catch.hpp>

#include "certmdp/core/ranges/piece_bounds.hpp"
#include "certmdp/search/form_objectives.hpp"
#include "forms_at_point.hpp"
#include "wild_families.hpp"

namespace certmdp {
namespace {

void require_same_number(const Case& plain, NumberId id, const std::optional<Ball>& ranged) {
  REQUIRE(ranged.has_value());
  REQUIRE(overlaps(plain.numbers->enclose(id, Precision{1500}), *ranged));
}

void require_same_model(const Case& plain, const RangedModel& ranged, FormsAtPoint& at_point) {
  for (const std::size_t pair : indices(plain.layout->pair_count())) {
    CAPTURE(pair);
    require_same_number(plain, plain.perturbed->rewards[pair], at_point(ranged.rewards[pair]));
    std::map<std::uint32_t, std::pair<NumberId, FormId>> rates;
    for (const Jump& jump : plain.perturbed->jumps_of(pair)) {
      rates[jump.target].first = jump.rate;
    }
    for (const RangedModel::Jump& jump : ranged.jumps_of(pair)) {
      rates[jump.target].second = jump.rate;
    }
    for (const auto& [target, both] : rates) {
      require_same_number(plain, both.first, at_point(both.second));
    }
  }
}

/// Returns whether the point is valid.
bool require_agreement(const BoxModels& models, const Point& point) {
  const RangedModel& ranged = models.ranged();
  const std::optional<Case> plain = plain_model(models, point);
  FormsAtPoint at_point(*ranged.forms, point);
  bool meets_all = true;
  for (const FormId requirement : ranged.requirements) {
    const std::optional<Ball> truth = at_point(requirement);
    REQUIRE(truth.has_value());
    REQUIRE((truth->is_zero() || (*truth - 1).is_zero()));
    meets_all = meets_all && !truth->is_zero();
  }
  REQUIRE(meets_all == plain.has_value());
  const Validity validity(models.forms(), ranged.requirements);
  REQUIRE_FALSE(
      (plain ? is_surely_invalid(models.forms(), point, ranged.requirements) : validity.estimate(point).has_value()));
  if (plain) {
    require_same_model(*plain, ranged, at_point);
  }
  return plain.has_value();
}

}  // namespace

TEST_CASE("the plain and the ranged model agree on validity and on every number", "[ranges]") {
  WildFamilies families(1);
  int valid = 0;
  int invalid = 0;
  for (int family = 0; family < 500; ++family) {
    const auto models = families.next();
    INFO(families.text());
    for (int trial = 0; trial < 12; ++trial) {
      const Point point = families.point_of(models->box().sides);
      INFO(point_text(models->box().saved(point)));
      try {
        ++(require_agreement(*models, point) ? valid : invalid);
      } catch (const BeyondThePool&) {
        continue;
      }
    }
  }
  CHECK(valid > 2000);
  CHECK(invalid > 800);
}

}  // namespace certmdp
