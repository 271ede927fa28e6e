#include "property_tests/generators.hpp"

#include <rapidcheck.h>

#include <catch2/catch.hpp>

namespace certmdp {

TEST_CASE("a failure among the large cases shrinks to a few states") {
  const auto fails = [](const Draft& draft) { return draft.state_count() >= 3 && draft.action_count() >= 2; };
  std::size_t most_states = 0;
  for (std::uint64_t seed = 0; most_states < 60; ++seed) {
    REQUIRE(seed < 200);
    const rc::Shrinkable<Draft> drawn = large_drafts_of(0)(rc::Random(seed), rc::kNominalSize);
    if (const Draft draft = drawn.value(); fails(draft) && draft.state_count() > most_states) {
      most_states = draft.state_count();
      const Draft smallest = rc::shrinkable::findLocalMin(drawn, fails).first;
      CHECK(smallest.state_count() == 3);
      CHECK(smallest.action_count() == 2);
    }
  }
}

}  // namespace certmdp
