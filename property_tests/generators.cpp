#include "property_tests/generators.hpp"

#include <rapidcheck.h>

#include <array>

#include "certmdp/generate/case_families.hpp"
#include "certmdp/generate/shrink.hpp"

namespace certmdp {
namespace {

/// Both ends are included. At small sizes `inRange` would give only the lower end.
rc::Gen<std::size_t> counts_from(std::size_t least, std::size_t most) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

rc::Seq<Draft> simpler_drafts(const Draft& draft) {
  return rc::seq::mapMaybe(rc::seq::fromContainer(simplifying_edits(draft)),
                           [draft](const Edit& edit) -> rc::Maybe<Draft> {
                             std::optional<Draft> simpler = simplified(draft, edit);
                             return simpler ? rc::Maybe<Draft>(std::move(*simpler)) : rc::Nothing;
                           });
}

rc::Gen<Draft> drafts_with(std::size_t family, const rc::Gen<std::size_t>& states,
                           const rc::Gen<std::size_t>& actions) {
  const auto seeds = rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
  const auto draw = [family](std::size_t own_states, std::size_t own_actions, std::uint64_t seed) {
    return draw_case({family, own_states, own_actions, seed});
  };
  return rc::gen::shrink(rc::gen::apply(draw, states, actions, seeds), &simpler_drafts);
}

template <std::size_t kLength>
rc::Gen<std::size_t> counts_among(const std::array<std::size_t, kLength>& counts) {
  return rc::gen::map(counts_from(0, kLength - 1), [counts](std::size_t index) { return counts.at(index); });
}

}  // namespace

rc::Gen<Draft> drafts_of(std::size_t family) {
  return rc::gen::withSize([family](int size) {
    const auto growth = static_cast<std::size_t>(std::min(size, rc::kNominalSize - 1)) / 20;
    return drafts_with(family, counts_from(2, std::max<std::size_t>(3, 2 + growth)),
                       counts_from(2, 2 + (growth + 1) / 2));
  });
}

rc::Gen<Draft> large_drafts_of(std::size_t family) {
  // Mostly towards the small end, since a case costs up to the cube of its states.
  constexpr std::array<std::size_t, 8> kStates{7, 10, 13, 16, 20, 27, 36, 60};
  constexpr std::array<std::size_t, 6> kActions{1, 2, 2, 3, 5, 12};
  return drafts_with(family, counts_among(kStates), counts_among(kActions));
}

}  // namespace certmdp
