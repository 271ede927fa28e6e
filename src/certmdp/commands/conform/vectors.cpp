#include "certmdp/commands/conform/vectors.hpp"

#include <fmt/core.h>

#include "certmdp/commands/conform/conform_result.hpp"
#include "certmdp/commands/conform/expectation.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/support/parallel.hpp"

namespace certmdp {
namespace {

Json tolerances_to_json(const Expectation& expected, const EnclosedQuantity& quantity) {
  const auto entry = [&](std::size_t index) {
    const double tolerance = quantity.entries[index] ? expected.tolerance(quantity, index) : kUnbounded;
    return std::isinf(tolerance) ? Json() : Json(tolerance);
  };
  if (quantity.quantity->shape != Shape::by_state) {
    return quantity.quantity->shape == Shape::scalar ? entry(0) : pair_table(*expected.problem.layout, entry);
  }
  Json by_state = Json::array();
  for (const std::size_t state : indices(quantity.entries.size())) {
    by_state.push_back(entry(state));
  }
  return by_state;
}

Json vector_to_json(const Request& request, const Accuracy& accuracy) {
  const Expectation expected(request.problem(), accuracy);
  Json vector = request_to_json(request);
  vector["family"] = family_of(request.id);
  vector["quantities"] = vector["tolerances"] = vector["skipped"] = Json::object();
  for (const EnclosedQuantity& each : expected.enclosures.computed) {
    const std::string name(each.quantity->name);
    vector["quantities"][name] =
        entries_to_json(each, *expected.problem.layout, accuracy.arithmetic.reference_digits());
    vector["tolerances"][name] = tolerances_to_json(expected, each);
  }
  for (const auto& [name, reason] : expected.enclosures.skipped) {
    vector["skipped"][name] = reason;
  }
  return vector;
}

}  // namespace

std::string vectors_text(const Suite& suite, const std::vector<Request>& requests) {
  std::vector<Json> vectors(requests.size());
  for_each_in_parallel(requests.size(),
                       [&](std::size_t index) { vectors[index] = vector_to_json(requests[index], suite.accuracy); });
  Json all{{"format", "certmdp-vectors/1"}, {"version", CERTMDP_VERSION}};
  all.update(suite.to_json());
  all["digits"] = suite.accuracy.arithmetic.reference_digits();
  for (const Request& request : requests) {
    all["families"][family_of(request.id)] = family_to_json(family_of(request.id));
  }
  all["vectors"] = std::move(vectors);
  return with_exact_numbers(to_text(all));
}

}  // namespace certmdp
