#include "certmdp/commands/conform/program/reply.hpp"

#include <catch2/catch.hpp>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/input_error.hpp"

namespace certmdp {
namespace {

Replied replied_as(const std::string& text) {
  return parse_reply(R"({"id": "a", "quantities": {"value": )" + text + "}}").quantities.at("value");
}

TEST_CASE("a replied number is read in every spelling, to the finest tolerance") {
  for (const char* text : {"0.1", "1E-1", R"("0.1")", R"(" +1e-01 ")", R"("1/10")", "100e-00003"}) {
    const Replied replied = replied_as(text);
    CHECK(replied.kind == Replied::Kind::number);
    CHECK(contains(replied.number, Rational(1, 10)));
    CHECK(has_digits(replied.number, 210));
  }
  for (const char* text : {"Infinity", R"("inf")", R"("+Inf")"}) {
    CHECK((replied_as(text).number.is_infinite() && replied_as(text).number.is_positive()));
  }
  CHECK(replied_as("-Infinity").number.is_negative());
  CHECK(!(replied_as("NaN").number.is_finite() || replied_as("NaN").number.is_infinite()));
  CHECK(replied_as("1e-10720273762").number.is_positive());
}

TEST_CASE("what is no number is kept, since it may stand where nothing is asked") {
  for (const char* text : {"true", "{}", R"("")", R"("1,5")", R"("1inf")", R"("1e")", R"("1e5/3")", R"("e-----")"}) {
    CHECK(replied_as(text).kind == Replied::Kind::other);
  }
}

TEST_CASE("a line that is no reply is refused") {
  for (const char* line :
       {"", "[]", "{}", R"({"id": 1, "quantities": {}})", R"({"id": "a"})", R"({"id": "a", "error": 1})",
        R"({"id": "a", "quantities": []})", R"({"id": "a", "quantities": {}} x)"}) {
    CHECK_THROWS_AS(parse_reply(line), InputError);
  }
  CHECK(parse_reply(R"({"id": "a", "error": "no", "seconds": 1})").error == "no");
  CHECK(!parse_reply(R"({"id": "a", "error": null, "quantities": {}})").error);
}

}  // namespace
}  // namespace certmdp
