#include "proofs_checks/symbolic/proof_entries.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/claims/catalogue.hpp"
#include "certmdp/support/text.hpp"
#include "proofs_checks/symbolic/agreement.hpp"
#include "proofs_checks/symbolic/steps.hpp"

namespace certmdp {
namespace {

constexpr const char* kTrustedCode =
    "GiNaC's arithmetic, and the rules for log and exp in proofs_checks/symbolic/algebra.cpp.";

/// Runs `check` at every size, and adds to `success` what the largest size took as given.
Evidence checked_at_every_size(ProofSize largest, unsigned needs, const std::function<void(SymbolicModel&)>& check,
                               Evidence success) {
  Facts given;
  for (const ProofSize size : sizes_up_to(largest)) {
    SymbolicModel model(size, needs);
    try {
      check(model);
    } catch (const Rejected& reason) {
      return {Standing::undecided, fmt::format("not proved at size {}: {}", to_string(size), reason.what()), {}, {}};
    }
    given = {{"For all values with", model.ranges()}, {"Hypotheses", model.hypotheses()}};
  }
  success.facts.insert(success.facts.begin() + 1, given.begin(), given.end());
  std::erase_if(success.facts, [](const auto& fact) { return fact.second.empty(); });
  return success;
}

Evidence prove(const Theorem& theorem, const Claim& claim, ProofSize largest, std::uint64_t seed) {
  Draws draws(mixed_seed(seed, stable_hash(theorem.id)));
  const auto check = [&](SymbolicModel& model) {
    const std::vector<Argument> arguments = theorem.argue(model);
    for (const Argument& argument : arguments) {
      check_inequality(model.premises(), argument.goal, argument.certificate);
    }
    check_agreement(model, arguments, claim, to_case(general_case({model.states, model.actions}, claim, draws)));
  };
  const Facts facts{
      {"Proved", fmt::format("{}, at each size {}, with every action available in every state.", theorem.inequality,
                             sizes_text(largest))},
      {kOnlyTestedLabel,
       "Larger models, unavailable actions, and values outside those ranges, such as a zero in π or d."},
      {"The rest of the claim", theorem.remainder},
      {"Tied to the numbers",
       "At each size, the hypotheses and both sides were evaluated on a random case and agree with the numeric claim."},
      {"Trusted", fmt::format("That u − 1 − log u ≥ 0 for u > 0; {}", kTrustedCode)}};
  return checked_at_every_size(largest, claim.needs, check,
                               {Standing::proved, "certificate " + sizes_text(largest), facts, {}});
}

Evidence redo(const Step& step, ProofSize largest, std::uint64_t seed) {
  Draws draws(mixed_seed(seed, stable_hash(step.text.id)));
  const auto check = [&](SymbolicModel& model) { check_step(step, model, draws); };
  const Facts facts{{"Proved", fmt::format("The identities behind this statement, {}.", step.sizes(largest))},
                    {"Trusted", step.trusted + (step.trusted.empty() ? "" : " ") + kTrustedCode}};
  return checked_at_every_size(largest, step.needs, check,
                               {Standing::proved, "identities " + step.sizes(largest), facts, {}});
}

}  // namespace

std::vector<Entry> paper_entries(ProofSize largest) {
  std::vector<Entry> entries;
  for (const Claim& claim : paper_claims()) {
    Entry& entry = entries.emplace_back(Entry{claim, EntryKind::claim, Standing::tested, true, {}});
    if (const auto theorem = std::ranges::find(theorems(), claim.text.id, &Theorem::id); theorem != theorems().end()) {
      entry.expected = Standing::proved;
      entry.direct = [theorem, &claim, largest](std::uint64_t seed) { return prove(*theorem, claim, largest, seed); };
    }
  }
  return entries;
}

std::vector<Entry> proof_step_entries(ProofSize largest) {
  std::vector<Entry> entries;
  for (const std::vector<Step>& steps : {entropy_steps(), time_steps()}) {
    for (const Step& step : steps) {
      entries.push_back({{step.text, needs::kNothing, {}},
                         EntryKind::proof_step,
                         Standing::proved,
                         false,
                         [step, largest](std::uint64_t seed) { return redo(step, largest, seed); }});
    }
  }
  return entries;
}

}  // namespace certmdp
