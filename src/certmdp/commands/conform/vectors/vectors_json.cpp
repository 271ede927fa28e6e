#include <utility>

#include "certmdp/commands/conform/cases/request_json.hpp"
#include "certmdp/commands/conform/vectors/vectors.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/formats/results/results.hpp"

namespace certmdp {

/// One entry, an array by state, or arrays by state and action.
template <typename Entry>
static Json in_shape(const std::vector<Entry>& entries, Shape shape, const Layout& layout) {
  switch (shape) {
    case Shape::scalar: return written(entries.front());
    case Shape::by_state: return written(entries);
    default: return pair_table(layout, [&](std::size_t pair) { return written(entries[pair]); });
  }
}

static void map_json(const JsonSlot& json, TestVector& vector) {
  Json enclosures = Json::object();
  Json tolerances = Json::object();
  for (const TestVector::Expected& expected : vector.quantities) {
    const std::string name(expected.quantity->name);
    enclosures[name] = in_shape(expected.enclosures, expected.quantity->shape, *vector.layout);
    tolerances[name] = in_shape(expected.tolerances, expected.quantity->shape, *vector.layout);
  }
  json.target() = request_to_json(vector.request);
  json.derived_field("family", family_of(vector.request.id));
  json.field("skipped", vector.skipped);
  json.member("tolerances").target() = std::move(tolerances);
  json.member("quantities").target() = std::move(enclosures);
}

static void map_json(const JsonSlot& json, TestVectors& all) {
  json.derived_field("format", std::string("certmdp-vectors/1"));
  json.derived_field("version", std::string(CERTMDP_VERSION));
  map_json(json, all.suite);
  json.field("digits", all.digits);
  json.field("families", all.families);
  const JsonSlot vectors = json.member("vectors");
  for (const std::size_t index : indices(vectors.as_array(all.vectors.size()))) {
    map_json(vectors.item(index), all.vectors[index]);
  }
}

std::string vectors_text(TestVectors all) { return with_exact_numbers(saved_text(std::move(all))); }

}  // namespace certmdp
