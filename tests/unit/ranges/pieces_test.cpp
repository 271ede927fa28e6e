#include <catch2/catch.hpp>

#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/search/division.hpp"
#include "certmdp/search/form_objectives.hpp"
#include "certmdp/search/value_objective.hpp"
#include "enclosures.hpp"
#include "forms_at_point.hpp"
#include "wild_families.hpp"

namespace certmdp {
namespace {

/// Follows one point down through the pieces that a search would make.
class Descent {
 public:
  Descent(const BoxModels& models, const Point& point)
      : models_(models), point_(point), at_point_(*models.ranged().forms, point) {}

  /// `value` is the objective's at the point, if it has one there. Returns the most assumptions that a piece had.
  std::size_t follow(const Objective& objective, const std::optional<Ball>& value) {
    constexpr int kDepth = 14;
    Piece piece = models_.box().sides;
    for (int depth = 0; depth < kDepth; ++depth) {
      CAPTURE(depth);
      require_enclosures(piece);
      const Assessment assessment = objective.assess(piece);
      REQUIRE(assessment.lower < LowerBound::of_empty_set());
      REQUIRE((!value || at_least(*value, assessment.lower.ball()) != Verdict::fails));
      const std::optional<Division> division = division_of(piece, assessment, models_.box().sides);
      if (!division) {
        break;
      }
      // A point at which the subject of the cases is undefined lies in all of them, so the choice goes round.
      std::vector<Piece> own;
      std::ranges::copy_if(parts_of(piece, *division), std::back_inserter(own),
                           [&](const Piece& part) { return has_point(part); });
      REQUIRE_FALSE(own.empty());
      piece = own[depth % own.size()];
    }
    return piece.assumptions.size();
  }

 private:
  bool has_point(const Piece& piece) {
    for (const std::size_t axis : indices(point_.size())) {
      const Side& side = piece.sides[axis];
      const Rational& x = point_[axis];
      if (!((side.has_lo ? side.lo <= x : side.lo < x) && (side.has_hi ? x <= side.hi : x < side.hi))) {
        return false;
      }
    }
    return std::ranges::all_of(piece.assumptions, [&](const auto& each) { return at_point_.meets(each); });
  }

  /// Of every form, needed or not: one that is undefined at the point must not make the piece look empty.
  void require_enclosures(const Piece& piece) {
    PieceValues values(models_.forms(), piece);
    ByAxis<Interval> offsets{};
    for (const std::size_t axis : indices(point_.size())) {
      offsets[axis] = Interval::of(point_[axis] - (piece.sides[axis].lo + piece.sides[axis].hi) / 2);
    }
    for (FormId form = 0; form < models_.ranged().forms->form_count(); ++form) {
      const Jet& jet = values.of_form(form);
      const std::optional<Ball> exact = at_point_(form);
      if (exact && !(may_contain(jet.range, *exact) && may_contain(values.linear(jet).at(jet.axes, offsets), *exact))) {
        FAIL("form " << form << " is outside its enclosure");
      }
    }
    REQUIRE_FALSE(values.bound({}).is_of_empty_set());
  }

  const BoxModels& models_;
  const Point& point_;
  FormsAtPoint at_point_;
};

}  // namespace

TEST_CASE("every point stays in a piece that is kept, and within that piece's bounds", "[ranges]") {
  WildFamilies families(2);
  int descents = 0;
  int through_cases = 0;
  for (int family = 0; family < 120; ++family) {
    const auto models = families.next();
    INFO(families.text());
    const FixedPolicy policy(models->loaded().problem, models->forms(), models->ranged());
    const Validity validity(models->forms(), models->ranged().requirements);
    for (int trial = 0; trial < 3; ++trial) {
      const Point point = families.point_of(models->box().sides);
      INFO(point_text(models->box().saved(point)));
      try {
        const std::optional<Case> plain = plain_model(*models, point);
        const auto value = plain ? std::optional(enclose_scalar(*plain, "perturbed_value", 17, 2048)) : std::nullopt;
        Descent descent(*models, point);
        through_cases += descent.follow(validity, Ball(plain ? 1 : 0)) > 0 ? 1 : 0;
        through_cases += descent.follow(ValueObjective(policy, 1e-6, 1), value) > 0 ? 1 : 0;
        ++descents;
      } catch (const BeyondThePool&) {
        continue;
      }
    }
  }
  CHECK(descents > 300);
  CHECK(through_cases > 100);
}

TEST_CASE("a contradiction empties a piece only if its subject is defined there", "[ranges]") {
  NumberPool numbers;
  Forms forms(numbers);
  const FormId x = forms.parameter(0);
  const FormId logarithm = forms.apply(Operation::log, x);
  const FormId steps = forms.floor(logarithm);
  const FormId sign = forms.select(logarithm, x, Forms::kZero, Forms::kOne);
  const FormId pole = forms.apply(Operation::divide, Forms::kOne, forms.apply(Operation::multiply, x, x));
  const FormId sign_at_pole = forms.select(pole, x, Forms::kZero, Forms::kOne);
  const FormBox box(forms, {{{-1, 1}}, {}});
  const auto is_empty = [&](const Rational& from, FormId form, Piece::Assumption assumption) {
    const Piece piece{{{from, Rational(1, 2)}}, {assumption}};
    PieceValues values(box, piece);
    values.of_form(form);
    return values.bound({}).is_of_empty_set();
  };
  using Kind = Piece::Assumption::Kind;
  const Piece::Assumption is_positive{Kind::sign_of_form, logarithm, 1, 1};
  const Piece::Assumption is_three{Kind::value_of_floor, forms.terms(steps).back().first, 3, 1};
  const Piece::Assumption is_negative{Kind::sign_of_form, pole, -1, 1};
  CHECK(is_empty(Rational(1, 4), sign_at_pole, is_negative));
  CHECK(is_empty(Rational(1, 4), sign, is_positive));
  CHECK(is_empty(Rational(1, 4), steps, is_three));
  for (const int from : {-1, 0}) {
    CHECK_FALSE(is_empty(from, sign_at_pole, is_negative));
    CHECK_FALSE(is_empty(from, sign, is_positive));
    CHECK_FALSE(is_empty(from, steps, is_three));
  }
}

}  // namespace certmdp
