#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certmdp/core/claims/finding.hpp"
#include "certmdp/core/model/draft.hpp"
#include "certmdp/formats/results/embedded_file.hpp"
#include "certmdp/support/named.hpp"

namespace certmdp {

/// A case on which a claim is false, or undecided.
struct ClaimWitness {
  std::size_t states = 0;
  std::size_t actions = 0;
  std::string detail;
  EmbeddedFile case_file;
};

ClaimWitness claim_witness(const Draft& draft, std::string detail);
/// The witness's case file on one line.
std::string case_line(const ClaimWitness& witness);

struct SlackBin {
  std::string_view label;
  double log10_of_upper_edge;
};

inline constexpr std::array<SlackBin, 9> kSlackBins{{{"0", -std::numeric_limits<double>::infinity()},
                                                     {"1e-60", -60},
                                                     {"1e-30", -30},
                                                     {"1e-12", -12},
                                                     {"1e-6", -6},
                                                     {"1e-3", -3},
                                                     {"1", 0},
                                                     {"1000", 3},
                                                     {"∞", std::numeric_limits<double>::infinity()}}};

/// For the report only: no verdict rests on it.
struct PositiveSlack {
  std::string value;
  double log10 = 0;
  std::string family;
};

struct OutcomeCount {
  Outcome outcome = Outcome::undecided;
  std::size_t value = 0;
};

struct CaseSizes {
  std::size_t most_states = 0;
  std::size_t most_actions = 0;
  /// The cases with more than 6 states or 4 actions.
  std::size_t large_cases = 0;
};

/// What a claim did on some random cases. Its tables are in the order in which their entries first came up.
struct CaseTally {
  /// Those that meet the hypotheses.
  std::size_t cases = 0;
  std::size_t undecided = 0;
  std::size_t hypothesis_unmet = 0;
  /// Of the cases that count. Release 1.0 did not save them.
  std::optional<CaseSizes> sizes;
  std::vector<OutcomeCount> outcomes;
  std::vector<Named<std::size_t>> cases_by_family;
  std::vector<Named<std::size_t>> hypothesis_unmet_by_reason;
  /// A count for each of `kSlackBins`, or empty if no case had a slack.
  std::vector<std::size_t> slack_histogram;
  /// The fewest digits to which an equality only overlapped.
  std::optional<long> overlap_digits;
  std::optional<PositiveSlack> least_positive_slack;
  /// The case that failed, or else the first that was undecided.
  std::optional<ClaimWitness> witness;

  [[nodiscard]] std::size_t count(Outcome outcome) const;
  [[nodiscard]] bool has_failed() const { return count(Outcome::fails) > 0; }
  /// Whether some slack could not be told from zero.
  [[nodiscard]] bool has_tie() const { return !slack_histogram.empty() && slack_histogram.front() > 0; }
  [[nodiscard]] std::optional<std::string> least_slack() const;

  /// Adds the tally of later cases, unless this one has ended in a failure.
  void add(const CaseTally& later);
};

/// The tally of one case, without its witness.
CaseTally tally_of(const Finding& finding, std::string_view family, const Layout& layout);

}  // namespace certmdp
