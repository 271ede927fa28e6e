#include "certmdp/commands/verify/paper_outline.hpp"

#include <algorithm>
#include <array>

namespace certmdp {
namespace {

constexpr auto kPaperStatements = std::to_array<PaperStatement>({
    {"§3.1", "Theorem 3.1", "the lower bound over the reward set", "reward-bound"},
    {"§3.1", "Theorem 3.1", "its case of equality", "reward-duality"},
    {"§3.1", "Remark on 3.1", "the optimum is worst-case optimal, rewards positive", "worst-case-optimal-positive",
     "the remark after Theorem 3.1 needs that theorem's condition for equality"},
    {"§3.1", "Remark on 3.1", "the same, with rewards of any sign", "worst-case-optimal"},
    {"§3.1", "§3.1", "the reward set grows with τ", "reward-monotone"},
    {"§3.2", "Theorem 3.2", "the lower bound over the global set", "global-bound"},
    {"§3.2", "Remark 3.3", "that bound has no entropy of the states", "",
     "It compares Theorem 3.2 with Proposition B.1, and states nothing further."},
    {"§3.2", "Proposition 3.4", "the global set grows with τ", "global-monotone"},
    {"§3.2", "Proposition 3.4", "its limit as τ → 0", "global-limit-zero"},
    {"§3.2", "Proposition 3.4", "its limit as τ → ∞, but for the boundary", "global-limit-infinity"},
    {"§3.2", "Proposition 3.4", "that limit with its boundary, as printed", "global-union-as-printed",
     "Proposition 3.4 misplaces the boundary of the limit as τ → ∞"},
    {"§3.2", "Assumption 3.5", "all models have the same jumps", "", "It is a hypothesis."},
    {"§3.2", "Theorem 3.6", "the lower bound over the local set", "local-bound"},
    {"§3.2", "§3.2", "the continuous-time sets do not degenerate", "continuous-nondegeneracy"},
    {"§3.2", "Example 3.7", "a step's cost, if every rate is positive", "discrete-expansion"},
    {"§3.2", "Example 3.7", "a step's cost for any chain, as printed", "discrete-expansion-sparse",
     "Example 3.7's expansion needs every rate to be positive"},
    {"§3.2", "Example 3.7", "the set becomes empty, if the start can be left", "discrete-degeneracy"},
    {"§3.2", "Proposition 3.8", "the local set grows with τ", "local-monotone"},
    {"§3.2", "Proposition 3.8", "its limit as τ → 0", "local-limit-zero"},
    {"§3.2", "Proposition 3.8", "its limit as τ → ∞, but for the boundary", "local-limit-infinity"},
    {"§3.2", "Proposition 3.8", "that limit with its boundary, as printed", "local-union-as-printed",
     "Proposition 3.8 misplaces the same boundary for the local set"},
    {"Appendix B", "Appendix B.1", "the arrival-driven model is a CTMDP", "arrival-equivalence"},
    {"Appendix B", "Proposition B.1", "the lower bound over the uniform set", "uniform-bound"},
    {"Appendix B", "Proposition B.1", "the chain rule in its proof", "kl-chain-rule"},
    {"Appendix B", "Lemma B.2", "mixing does not raise the entropy rate", "aggregation"},
    {"Appendix B", "Lemma B.3", "KL as an infimum", "donsker-varadhan"},
    {"Appendix B", "Lemma B.3", "its proof's minimizer is always finite", "variational-attainment",
     "the proof of Lemma B.3 attains an infimum that may only be approached"},
    {"Appendix E", "Appendix E", "what G certifies is in the local set", "state-max-dominates"},
    {"Appendix E", "Appendix E.1", "softmax(R/τ) is the optimal policy", "myopic-softmax-optimal",
     "Appendix E.1 takes softmax(R/τ) for the optimal policy"},
    {"Appendix E", "Appendix E.2", "the soft maximum becomes hard as τ → ∞", "hard-maximum-as-printed",
     "Appendix E.2 names the wrong limit of the soft maximum"},
    {"Appendix E", "Appendix E.7", "Theorem 3.2 weights by the perturbed occupancy", "perturbed-weights-as-printed",
     "Appendix E.7 gives Theorem 3.2 the wrong weights"},
});

constexpr auto kPaperPlaces = std::to_array<std::string_view>(
    {"§3.1", "§3.2", "§3.3", "§4", "Appendix B", "Appendix C", "Appendix D", "Appendix E", "Appendix F"});

/// The paper never says these, and they are no errors of its own.
constexpr auto kCautions = std::to_array<std::string_view>(
    {"monotone-with-retraining", "monotone-with-frozen-policy", "hold-action-equivalence", "hold-action-corrected"});

}  // namespace

std::span<const PaperStatement> paper_statements() { return kPaperStatements; }
std::span<const std::string_view> paper_places() { return kPaperPlaces; }

Origin origin_of(const VerifiedClaim& claim) {
  if (std::ranges::count(kCautions, claim.text.id) > 0) {
    return Origin::caution;
  }
  switch (claim.kind) {
    case EntryKind::claim:
      return std::ranges::count(kPaperStatements, claim.text.id, &PaperStatement::id) > 0 ? Origin::paper
                                                                                          : Origin::ours;
    case EntryKind::erratum:
    case EntryKind::proof_step: return Origin::paper;
    case EntryKind::correction:
    case EntryKind::foundation: return Origin::ours;
    default: return Origin::self_test;
  }
}

std::string_view to_string(Origin origin) {
  constexpr std::array<std::string_view, 4> kNames{"paper", "ours", "caution", "self_test"};
  return kNames.at(static_cast<std::size_t>(origin));
}

const VerifiedClaim* find_claim(const VerifyResult& result, std::string_view id) {
  const auto found = std::ranges::find_if(result.claims, [&](const VerifiedClaim& each) { return each.text.id == id; });
  return found == result.claims.end() ? nullptr : &*found;
}

}  // namespace certmdp
