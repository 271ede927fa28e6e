#include "certmdp/commands/verify/proof_wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/commands/verify/coq_theorems.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kTrustedByCoq =
    "that the balance equation gives the process's discounted occupancy, and exp(Q/N) its law after a step; that "
    "Definitions.v and Statements.v say what the paper says; and Coq, with its standard library and the axioms of its "
    "real numbers";

constexpr std::string_view kReachOfCoq = "for any numbers of states and actions";

bool has_formal_proof(const VerifyResult& result) {
  return std::ranges::any_of(result.claims,
                             [](const VerifiedClaim& claim) { return claim.formal && !claim.is_theorem_foreign; });
}

}  // namespace

std::string reach_of_certificates(const VerifyPlan& plan) {
  const std::vector<std::string> size = split(plan.proof_size, 'x');
  return fmt::format("up to {} × {} (states × actions), with every action available and π and d positive", size.at(0),
                     size.at(1));
}

std::string formal_summary(const VerifiedClaim& claim) {
  if (claim.formal_fault) {
    return "Coq did not accept " + claim.formal_fault->theorem;
  }
  if (claim.is_theorem_foreign) {
    return "nothing from Coq, whose statements were changed";
  }
  return claim.expected == Standing::refuted ? "false in Coq" : "Coq, at every size";
}

Facts formal_facts(const VerifiedClaim& claim) {
  if (claim.formal_fault) {
    return {{"Not accepted by Coq", claim.formal_fault->theorem + ": " + claim.formal_fault->cause}};
  }
  if (!claim.formal) {
    return {};
  }
  const FormalProof& proof = *claim.formal;
  const std::string axioms = proof.axioms.empty() ? "none" : joined(proof.axioms, ", ");
  if (claim.is_theorem_foreign) {
    return {{"Not counted",
             "Coq accepted " + proof.theorem + " from changed statements, so it need not say what this claim says."},
            {"Axioms", axioms}};
  }
  const CoqTheorem* const theorem = coq_theorem_of(claim.text.id);
  const std::string_view reach = claim.expected == Standing::refuted ? "the negation of this statement" : kReachOfCoq;
  return {{"Checked by Coq", fmt::format("{}, {}.", proof.theorem, reach)},
          {"The theorem's scope", theorem == nullptr ? "" : std::string(theorem->scope)},
          {"Axioms", axioms}};
}

std::vector<std::string> formal_fault_texts(const VerifyResult& result) {
  std::vector<Named<std::vector<std::string>>> theorems_by_cause;
  for (const VerifiedClaim& claim : result.claims) {
    if (const std::optional<FormalFault>& fault = claim.formal_fault) {
      const auto known = std::ranges::find(theorems_by_cause, fault->cause, &Named<std::vector<std::string>>::name);
      if (known == theorems_by_cause.end()) {
        theorems_by_cause.push_back({fault->cause, {fault->theorem}});
      } else {
        known->value.push_back(fault->theorem);
      }
    }
  }
  std::vector<std::string> texts;
  texts.reserve(theorems_by_cause.size() + 1);
  if (std::ranges::any_of(result.claims, &VerifiedClaim::is_theorem_foreign)) {
    texts.emplace_back("Coq was given changed statements, which prove none of these claims");
  }
  for (const auto& [cause, theorems] : theorems_by_cause) {
    texts.push_back(fmt::format("Coq did not accept {} ({})", listed(theorems), cause));
  }
  return texts;
}

std::string proved_counts_text(const VerifyResult& result) {
  std::size_t by_coq = 0;
  std::size_t by_certificate = 0;
  for (const VerifiedClaim& claim : result.claims) {
    if (claim.kind == EntryKind::claim && claim.verdict == Standing::proved) {
      ++(claim.formal ? by_coq : by_certificate);
    }
  }
  std::vector<std::string> parts;
  if (by_coq > 0) {
    parts.push_back(fmt::format("{} proved by Coq {}", by_coq, kReachOfCoq));
  }
  if (by_certificate > 0) {
    parts.push_back(fmt::format("{} proved only for models of {}", by_certificate, reach_of_certificates(result)));
  }
  return parts.empty() ? "0 proved" : joined(parts, ", ");
}

std::vector<std::string> proof_notes(const VerifyResult& result) {
  if (!result.formal) {
    return {"For proofs at every size, checked by Coq, run: certmdp verify --formal"};
  }
  if (!result.coq_version) {
    return {"Coq was not run: none of these checks has a theorem in Coq."};
  }
  std::vector<std::string> notes;
  if (result.proof_folder) {
    notes.push_back(fmt::format("The Coq files are those of the folder {}.", result.proof_folder->name));
  }
  if (result.has_changed_statements()) {
    notes.push_back(
        fmt::format("They differ from certmdp's own in {}, so their theorems need not be the paper's claims.",
                    listed(result.formal->changed_statements)));
  } else if (has_formal_proof(result)) {
    notes.push_back(fmt::format("Coq's proofs leave trusted: {}.", kTrustedByCoq));
  }
  return notes;
}

std::string meaning_of_proved(const VerifyResult& result) {
  const std::string by_certificate = fmt::format(
      "a certificate or an identity was checked symbolically, at the sizes and for the values that its section states. "
      "The certificates cover models of {}.",
      reach_of_certificates(result));
  if (!has_formal_proof(result)) {
    return "Here, " + by_certificate;
  }
  return fmt::format("Where the evidence names Coq, it checked a proof in this run, {}. Elsewhere, {}", kReachOfCoq,
                     by_certificate);
}

void add_proof_files(Document& document, const VerifyResult& result) {
  if (!result.formal || !result.coq_version) {
    return;
  }
  std::vector<Row> rows;
  rows.reserve(result.formal->files.size());
  for (const Source& file : result.formal->files) {
    rows.push_back({file.name, file.sha256});
  }
  document.heading("The Coq files");
  document.paragraph(fmt::format("Coq {} was given these files.", *result.coq_version));
  document.table({"file", "SHA-256"}, rows);
}

}  // namespace certmdp
