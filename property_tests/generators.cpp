#include "property_tests/generators.hpp"

#include <rapidcheck.h>

#include "certmdp/formats/case/case_writer.hpp"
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

}  // namespace

rc::Gen<Draft> drafts_of(std::size_t family) {
  const auto drawn = rc::gen::withSize([family](int size) {
    const auto growth = static_cast<std::size_t>(std::min(size, rc::kNominalSize - 1)) / 20;
    const auto seeds = rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
    return rc::gen::apply(
        [family](std::size_t states, std::size_t actions, std::uint64_t seed) {
          return draw_case({family, states, actions, seed});
        },
        counts_from(2, std::max<std::size_t>(3, 2 + growth)), counts_from(2, 2 + (growth + 1) / 2), seeds);
  });
  return rc::gen::shrink(drawn, &simpler_drafts);
}

std::ostream& operator<<(std::ostream& stream, const Draft& draft) {
  return stream << to_line(case_to_json(to_case(draft)));
}

}  // namespace certmdp
