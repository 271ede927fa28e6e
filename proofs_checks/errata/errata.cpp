#include "proofs_checks/errata/errata.hpp"

#include "certmdp/core/claims/finding.hpp"

namespace certmdp {
namespace {

Evidence refutation(const Erratum& erratum) {
  const Draft witness = erratum.witness();
  Finding finding = check_claim(erratum.statement, to_case(witness));
  if (finding.outcome == Outcome::fails && erratum.papers_model) {
    finding = check_claim(erratum.statement, erratum.papers_model->second());
  }
  if (finding.outcome != Outcome::fails) {
    return {Standing::undecided, "the witness does not refute it: " + finding.detail, {}, witness};
  }
  return {Standing::refuted,
          "false on " + (erratum.papers_model ? erratum.papers_model->first : "an exact witness"),
          {{"The witness", erratum.story},
           {"What fails", finding.detail},
           {"Rests on", erratum.rests_on},
           {"Corrected in", erratum.correction.text.id},
           {"What stands", erratum.unaffected}},
          witness};
}

Evidence confirmation(const Erratum& erratum) {
  const Finding finding = check_claim(erratum.correction, to_case(erratum.witness()));
  if (finding.outcome < Outcome::undecided) {
    return {Standing::tested,
            "holds on the witness of " + erratum.statement.text.id,
            {{"Corrects", erratum.statement.text.id}},
            {}};
  }
  return {finding.outcome == Outcome::fails ? Standing::refuted : Standing::undecided,
          "on that witness: " + finding.detail,
          {},
          erratum.witness()};
}

}  // namespace

Draft balanced_rewards() {
  Draft draft(1, 2);
  draft.choices[0][0]->perturbed_reward = 2;
  draft.choices[0][1]->perturbed_reward = Rational(1, 2);
  return draft;
}

Draft stay_or_go(const Rational& last_reward) {
  Draft draft(2, 2);
  draft.choices[0][0]->reward = draft.choices[0][0]->perturbed_reward = 2;
  draft.choices[0][1]->rates = draft.choices[0][1]->perturbed_rates = {0, 1};
  draft.choices[1][0]->reward = draft.choices[1][0]->perturbed_reward = last_reward;
  draft.choices[1][1].reset();
  return draft;
}

std::vector<Entry> errata_entries() {
  std::vector<Entry> entries;
  for (const Erratum& erratum :
       {union_erratum("global", "Proposition 3.4"), union_erratum("local", "Proposition 3.8"),
        sparse_expansion_erratum(), hard_maximum_erratum(), myopic_softmax_erratum(), retraining_erratum(),
        held_action_erratum(), perturbed_weights_erratum(), attainment_erratum(), worst_case_erratum()}) {
    entries.push_back({erratum.statement, EntryKind::erratum, Standing::refuted, false,
                       [erratum](std::uint64_t) { return refutation(erratum); }});
    entries.push_back({erratum.correction, EntryKind::correction, Standing::tested, true,
                       [erratum](std::uint64_t) { return confirmation(erratum); }});
  }
  return entries;
}

}  // namespace certmdp
