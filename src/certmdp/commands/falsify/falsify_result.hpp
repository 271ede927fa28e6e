#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/formats/results/embedded_file.hpp"
#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/formats/results/saved_interval.hpp"
#include "certmdp/language/expression/comparator.hpp"

namespace certmdp {

/// A case on which the claim is false. A value that is undefined or unknown is empty.
struct FalsifyWitness {
  struct Sides {
    /// In the claim's text, from 1.
    std::size_t column = 0;
    Comparator relation = Comparator::equal;
    /// The loop variables, as in "s = 0, a = 1".
    std::string where;
    std::optional<SavedInterval> left;
    std::optional<SavedInterval> right;
    std::optional<SavedInterval> difference;
  };

  std::size_t states = 0;
  std::size_t actions = 0;
  std::optional<Sides> comparison;
  /// The scalars that the claim names.
  std::vector<Named<std::optional<SavedInterval>>> values;
  EmbeddedFile case_file;
};

struct FalsifyResult {
  enum class Outcome { refuted, tested, undecided };

  struct Search {
    std::uint64_t seed = 0;
    std::size_t max_states = 0;
    std::size_t max_actions = 0;
    std::size_t random_cases = 0;
    std::size_t local_cases = 0;
  };

  /// A search has no model, and uses only the `ResultHead`.
  ModelHead head;
  /// None for a replay.
  std::optional<Search> search;
  std::string claim;
  std::vector<std::string> lets;
  std::vector<std::string> assumptions;
  long max_bits = 0;

  // As in `conjecture::Tally`.
  std::size_t cases = 0;
  std::size_t met_assumptions = 0;
  std::size_t unmet_assumptions = 0;
  std::size_t holds = 0;
  std::size_t exact_ties = 0;
  std::size_t possible_ties = 0;
  std::size_t infinite = 0;
  std::size_t vacuous = 0;
  std::size_t undecided = 0;
  std::vector<Named<std::size_t>> skipped;
  std::optional<std::string> least_positive_slack;
  std::optional<EmbeddedFile> closest_case;
  std::optional<EmbeddedFile> undecided_case;

  std::optional<FalsifyWitness> witness;

  [[nodiscard]] Outcome outcome() const {
    if (witness) {
      return Outcome::refuted;
    }
    // A replay asks about one case, and a vacuous truth answers that. A search that meets only those has tested
    // nothing.
    return holds > (search ? vacuous : 0) ? Outcome::tested : Outcome::undecided;
  }
};

void map_json(const JsonSlot& json, FalsifyResult& result);

/// A case file as a report shows it.
std::string case_on_one_line(const EmbeddedFile& file);
std::string case_with_line_per_key(const EmbeddedFile& file);

}  // namespace certmdp
