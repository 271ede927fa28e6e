#include "certmdp/core/theory/open_tie.hpp"

#include <fmt/core.h>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

bool uses_optimal_policy(const Quantity& quantity, const Case& problem) {
  return &quantity == &quantity_named("optimal_policy") ||
         ((quantity.needs & needs::kPolicy) != 0 && problem.policy_kind == PolicyKind::optimal);
}

std::optional<std::string> open_tie_notice(const Case& problem, const EnclosureRequest& request) {
  if (problem.tau != Rational(0) || unmet_need(problem, needs::kOptimum)) {
    return std::nullopt;
  }
  const Layout& layout = *problem.layout;
  const Entries policy =
      enclose_quantities(problem, {&quantity_named("optimal_policy")}, {1, request.exact, request.cap_bits})
          .computed.front()
          .entries;
  for (const std::size_t state : indices(layout.state_count())) {
    std::vector<std::string> tied;
    for (const std::size_t pair : layout.pairs(state)) {
      if (!has_digits(policy[pair].value(), 1)) {
        tied.push_back(excerpt(layout.actions[layout.action_of_pair[pair]]));
      }
    }
    if (tied.size() > 1) {
      return fmt::format(
          "at τ = 0, the actions {} and {} in state {} could be neither separated nor shown to tie, so what depends on "
          "the choice between them is unknown. A small positive τ, such as --tau 1e-9, needs no such decision",
          tied[0], tied[1], excerpt(layout.states[state]));
    }
  }
  return std::nullopt;
}

}  // namespace certmdp
