#include "proofs_checks/symbolic/proof_size.hpp"

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

ProofSize parse_proof_size(std::string_view text) {
  constexpr long kMostStates = 16;
  constexpr long kMostActions = 8;
  const std::vector<std::string> parts = split(text, 'x');
  if (parts.size() != 2) {
    refuse("expected STATESxACTIONS, such as 6x4, but found \"{}\"", excerpt(text));
  }
  return {static_cast<std::size_t>(at_place("the states", [&] { return parse_whole(parts[0], 1, kMostStates); })),
          static_cast<std::size_t>(at_place("the actions", [&] { return parse_whole(parts[1], 1, kMostActions); }))};
}

std::string to_string(ProofSize size) { return fmt::format("{}x{}", size.states, size.actions); }

std::string sizes_text(ProofSize largest) {
  return fmt::format("up to {} × {}", counted(largest.states, "state"), counted(largest.actions, "action"));
}

std::vector<ProofSize> sizes_up_to(ProofSize largest) {
  std::vector<ProofSize> sizes;
  for (std::size_t states = 1; states <= largest.states; ++states) {
    for (std::size_t actions = 1; actions <= largest.actions; ++actions) {
      sizes.push_back({states, actions});
    }
  }
  return sizes;
}

}  // namespace certmdp
