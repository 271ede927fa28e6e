#include "certmdp/commands/conform/vectors/vectors.hpp"

#include <utility>

#include "certmdp/commands/conform/grading/expectation.hpp"
#include "certmdp/support/parallel.hpp"

namespace certmdp {
namespace {

TestVector::Expected expected_entries(const Expectation& expected, const EnclosedQuantity& quantity) {
  const long digits = expected.accuracy.arithmetic.reference_digits();
  const std::size_t count = quantity.entries.size();
  TestVector::Expected entries{quantity.quantity, std::vector<std::optional<SavedInterval>>(count),
                               std::vector<double>(count, kUnbounded)};
  for (const std::size_t index : indices(count)) {
    if (const auto& entry = quantity.entries[index]) {
      entries.enclosures[index] = SavedInterval(*entry, digits);
      entries.tolerances[index] = expected.tolerance(quantity, index);
    }
  }
  return entries;
}

TestVector make_vector(const Request& request, const Accuracy& accuracy) {
  const Expectation expected(request.problem(), accuracy);
  TestVector vector{request, expected.problem.layout, {}, {}};
  for (const EnclosedQuantity& quantity : expected.enclosures.computed) {
    vector.quantities.push_back(expected_entries(expected, quantity));
  }
  for (const auto& [name, reason] : expected.enclosures.skipped) {
    vector.skipped.push_back({std::string(name), reason});
  }
  return vector;
}

}  // namespace

TestVectors make_vectors(const Suite& suite, const std::vector<Request>& requests) {
  std::vector<std::optional<TestVector>> made(requests.size());
  for_each_in_parallel(requests.size(),
                       [&](std::size_t index) { made[index] = make_vector(requests[index], suite.accuracy); });
  TestVectors all{suite_outline(suite), suite.accuracy.arithmetic.reference_digits(), {}, {}};
  for (std::optional<TestVector>& vector : made) {
    if (const std::string family = family_of(vector->request.id); find_named(all.families, family) == nullptr) {
      all.families.push_back({family, bug_family_outline(family)});
    }
    all.vectors.push_back(std::move(*vector));
  }
  return all;
}

}  // namespace certmdp
