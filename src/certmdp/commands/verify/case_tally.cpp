#include "certmdp/commands/verify/case_tally.hpp"

#include <algorithm>
#include <cmath>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/support/indices.hpp"

namespace certmdp {
namespace {

template <typename Count, typename Key>
void add_counts(std::vector<Count>& totals, const std::vector<Count>& later, Key Count::*key) {
  for (const Count& added : later) {
    const auto total = std::ranges::find(totals, added.*key, key);
    if (total == totals.end()) {
      totals.push_back(added);
    } else {
      total->value += added.value;
    }
  }
}

/// A slack that cannot be told from zero counts as a tie.
void record_slack(CaseTally& tally, const Ball& slack, std::string_view family) {
  if (slack.is_negative()) {
    return;
  }
  double log10 = kSlackBins.front().log10_of_upper_edge;
  if (slack.is_positive()) {
    constexpr double kLeastLog10 = -1e300;  // Keeps a positive slack out of the bin of ties.
    log10 = std::max(log(slack).approximate() / std::log(10.0), kLeastLog10);
    tally.least_positive_slack = {to_text(slack, 3), std::round(log10 * 1000) / 1000, std::string(family)};
  }
  const auto bins_below =
      std::ranges::count_if(kSlackBins, [&](const SlackBin& bin) { return bin.log10_of_upper_edge < log10; });
  tally.slack_histogram.resize(kSlackBins.size());
  tally.slack_histogram.at(static_cast<std::size_t>(bins_below)) = 1;
}

}  // namespace

std::size_t CaseTally::count(Outcome outcome) const {
  const auto found = std::ranges::find(outcomes, outcome, &OutcomeCount::outcome);
  return found == outcomes.end() ? 0 : found->value;
}

std::optional<std::string> CaseTally::least_slack() const {
  if (has_tie()) {
    return "0";
  }
  return least_positive_slack ? std::optional(least_positive_slack->value) : std::nullopt;
}

void CaseTally::add(const CaseTally& later) {
  if (has_failed()) {
    return;
  }
  if (later.sizes) {
    const CaseSizes own = sizes.value_or(CaseSizes{});
    sizes = {std::max(own.most_states, later.sizes->most_states), std::max(own.most_actions, later.sizes->most_actions),
             own.large_cases + later.sizes->large_cases};
  }
  cases += later.cases;
  undecided += later.undecided;
  hypothesis_unmet += later.hypothesis_unmet;
  add_counts(outcomes, later.outcomes, &OutcomeCount::outcome);
  add_counts(cases_by_family, later.cases_by_family, &Named<std::size_t>::name);
  add_counts(hypothesis_unmet_by_reason, later.hypothesis_unmet_by_reason, &Named<std::size_t>::name);
  slack_histogram.resize(std::max(slack_histogram.size(), later.slack_histogram.size()));
  for (const std::size_t bin : indices(later.slack_histogram.size())) {
    slack_histogram[bin] += later.slack_histogram[bin];
  }
  if (later.overlap_digits && (!overlap_digits || *later.overlap_digits < *overlap_digits)) {
    overlap_digits = later.overlap_digits;
  }
  if (later.least_positive_slack &&
      (!least_positive_slack || later.least_positive_slack->log10 < least_positive_slack->log10)) {
    least_positive_slack = later.least_positive_slack;
  }
  if (later.has_failed() || !witness) {
    witness = later.witness;
  }
}

CaseTally tally_of(const Finding& finding, std::string_view family, const Layout& layout) {
  CaseTally tally;
  if (finding.outcome == Outcome::not_applicable) {
    tally.hypothesis_unmet = 1;
    tally.hypothesis_unmet_by_reason.push_back({finding.skipped.value().cause, 1});
    return tally;
  }
  tally.cases = 1;
  const bool is_large = layout.state_count() > 6 || layout.actions.size() > 4;
  tally.sizes = {layout.state_count(), layout.actions.size(), is_large ? 1U : 0U};
  tally.undecided = finding.outcome == Outcome::undecided ? 1 : 0;
  tally.outcomes.push_back({finding.outcome, 1});
  tally.cases_by_family.push_back({std::string(family), 1});
  if (finding.outcome == Outcome::overlap_only) {
    tally.overlap_digits = finding.overlap_digits;
  }
  if (finding.slack && finding.outcome < Outcome::undecided) {
    record_slack(tally, *finding.slack, family);
  }
  return tally;
}

}  // namespace certmdp
