#include "certmdp/search/witness.hpp"

#include <algorithm>

#include "certmdp/search/division.hpp"

namespace certmdp {
namespace {

/// Sides of the box, with the cases of their steps. The checker finds those by itself, so they share one tree.
struct Branch {
  std::vector<Piece> open_cases;
  /// Of the cases that are closed.
  Witness::Leaf guesses;
};

/// In the order of the tree.
std::vector<Branch> parts_of_branch(const Branch& branch, const Division& division) {
  const Cut* cut = std::get_if<Cut>(&division);
  std::vector<Branch> parts(cut != nullptr ? 3 : 2);
  for (const Piece& open : branch.open_cases) {
    std::size_t place = 0;
    for (Piece& part : parts_of(open, division)) {
      if (cut != nullptr) {
        const Side& side = part.sides[cut->axis];
        place = (side.lo < cut->threshold ? 0 : 1) + (side.hi > cut->threshold ? 1 : 0);
      }
      parts[place].guesses = branch.guesses;
      parts[place++].open_cases.push_back(std::move(part));
    }
  }
  return parts;
}

}  // namespace

std::optional<Witness> find_witness(const Objective& objective, const Piece& box, double floor, std::size_t most_pieces,
                                    const std::function<bool()>& is_interrupted) {
  Witness witness;
  std::vector<Branch> waiting{{{box}, {}}};
  for (std::size_t pieces = 0; !waiting.empty();) {
    std::vector<Piece> cases = std::move(waiting.back().open_cases);
    Branch branch{{}, std::move(waiting.back().guesses)};
    waiting.pop_back();
    std::optional<Division> division;
    while (!cases.empty()) {
      const Piece piece = std::move(cases.back());
      cases.pop_back();
      Assessment assessment = objective.assess(piece);
      if (assessment.lower.is_of_empty_set()) {
        continue;
      }
      if (assessment.lower.value() >= floor) {
        branch.guesses.push_back(witness.guesses.size());
        witness.guesses.push_back(std::move(assessment.guess));
        continue;
      }
      seek_assumed_points(piece, assessment);
      const std::optional<Division> own = division_of(piece, assessment, box);
      if (!own || ++pieces > most_pieces || is_interrupted()) {
        return std::nullopt;
      }
      if (std::holds_alternative<Cases>(*own)) {
        std::ranges::move(parts_of(piece, *own), std::back_inserter(cases));
      } else {
        division = own;
        branch.open_cases.push_back(piece);
      }
    }
    if (!division) {
      witness.tree.emplace_back(std::move(branch.guesses));
      continue;
    }
    if (const Cut* cut = std::get_if<Cut>(&*division)) {
      witness.tree.emplace_back(*cut);
    } else {
      witness.tree.emplace_back(std::get<Halves>(*division));
    }
    std::vector<Branch> parts = parts_of_branch(branch, *division);
    std::move(parts.rbegin(), parts.rend(), std::back_inserter(waiting));
  }
  return witness;
}

}  // namespace certmdp
