#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace certmdp {

/// Symbolic checks run at every number of states and of actions up to these.
struct ProofSize {
  std::size_t states = 5;
  std::size_t actions = 3;
};

/// "5x3". Refuses any other form, and a size beyond the limit.
ProofSize parse_proof_size(std::string_view text);
std::string to_string(ProofSize size);

/// "up to 5 states × 3 actions"
std::string sizes_text(ProofSize largest);
std::vector<ProofSize> sizes_up_to(ProofSize largest);

}  // namespace certmdp
