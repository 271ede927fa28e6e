#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "certmdp/search/box_search.hpp"

namespace certmdp {

/// What a separate checker needs to prove a lower bound of the value on a box. docs/certificates.md has the meaning.
struct Witness {
  /// Places in `guesses`.
  using Leaf = std::vector<std::size_t>;

  std::vector<LinearGuess> guesses;
  /// A node comes before its parts. A cut has three, of which some may be empty.
  std::vector<std::variant<Leaf, Halves, Cut>> tree;
};

/// Divides the box until every bound of a `ValueObjective` is at least `floor`. Nothing if that takes more than
/// `most_pieces`, or doubles cannot do it.
std::optional<Witness> find_witness(const Objective& objective, const Piece& box, double floor, std::size_t most_pieces,
                                    const std::function<bool()>& is_interrupted);

}  // namespace certmdp
