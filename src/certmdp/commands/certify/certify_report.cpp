#include "certmdp/commands/certify/certify_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/certify/box_models.hpp"
#include "certmdp/commands/certify/certify_answer.hpp"
#include "certmdp/commands/certify/certify_plots.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/theory/shifted_value.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

void add_policies(Document& document, const CertifyResult& result) {
  const long digits = shown_digits(result);
  std::vector<Row> rows;
  rows.reserve(result.policies.size());
  for (const PolicyCertificate& policy : result.policies) {
    rows.push_back({{policy.tau, policy.tau == result.best_tau ? Tone::good : Tone::plain},
                    policy.value.text(digits),
                    policy.worst_value.rounded_down(digits),
                    policy.worst_value.rounded_up(digits),
                    policy.has_witness() ? point_text(policy.worst_at) : "none"});
  }
  document.heading("The least value at each τ");
  document.table({"τ", "baseline", "at least", "at most", "lowest model found"}, rows);
}

std::string epsilon_text(const SavedInterval& epsilon) {
  if (epsilon.lower().is_infinite() && epsilon.lower().is_positive()) {
    return "none: a jump is lost";
  }
  if (!epsilon.upper().is_finite()) {
    return fmt::format("{} or more", epsilon.lo);
  }
  const bool has_three_digits =
      at_least(abs(epsilon.upper()) / 1000, epsilon.upper() - epsilon.lower()) == Verdict::holds;
  return has_three_digits ? epsilon.hi : fmt::format("{} (at least {})", epsilon.hi, epsilon.lo);
}

std::string bound_cell(const std::optional<SavedInterval>& bound) {
  return bound && bound->is_bounded() ? bound->rounded_down(kShownDigits) : "none";
}

void add_box_certificates(Document& document, const CertifyResult& result) {
  std::vector<Row> rows;
  bool has_useless = false;
  for (const PolicyCertificate& policy : result.policies) {
    for (const auto& [name, set] : policy.sets) {
      has_useless = has_useless || set.is_useless;
      rows.push_back({policy.tau, name, epsilon_text(set.least_epsilon), bound_cell(set.paper_bound),
                      bound_cell(set.guaranteed_value) + (set.is_useless ? " (useless)" : ""),
                      "≥ " + policy.worst_value.rounded_down(kShownDigits)});
    }
  }
  if (rows.empty()) {
    return;
  }
  document.heading("The paper's sets, made large enough to hold these ranges");
  document.table({"τ", "set", "least ε", "paper's bound", "best bound", "true least value"}, rows);
  document.paragraph(fmt::format(
      "A set holds far more models than the ranges do, so it guarantees less. For the global set the best bound is "
      "sharp_global_bound.{}",
      has_useless ? " A useless bound is below the least reward over r, which every policy earns." : ""));
}

std::string start_text(const CertifyResult& result) {
  std::vector<std::string> parts;
  for (const auto& [state, share] : result.start) {
    parts.push_back(result.start_count == 1 ? state : fmt::format("{} with probability {}", state, share));
  }
  if (result.start_count > parts.size()) {
    parts.push_back(counted(result.start_count - parts.size(), "more state"));
  }
  return listed(parts);
}

void add_model(Document& document, const CertifyResult& result) {
  document.heading("The model");
  if (!result.description.empty()) {
    document.paragraph(result.description);
  }
  document.paragraph(unshifted_summary(result.head));
  document.facts(
      {{"Start", result.start.empty() ? "" : start_text(result)},
       {"Value", fmt::format("the expected total reward from that start, with a reward at time t discounted by "
                             "exp(−rt), for r = {}. It has no entropy term",
                             result.head.model.discount_rate.value_or("the discount rate"))},
       {"Ranges", "each parameter is unknown within its range, and does not change over time"}});
}

std::string policy_text(const PolicyOutline& policy, const std::string& tau) {
  switch (policy.source) {
    case PolicyOutline::Source::optimal: return fmt::format("the one that is optimal for the baseline at τ = {}", tau);
    case PolicyOutline::Source::uniform: return "the uniform one";
    case PolicyOutline::Source::family: return fmt::format("the family's \"{}\"", policy.name);
    case PolicyOutline::Source::file: break;
  }
  return fmt::format("the one in {}", policy.name);
}

void add_policy(Document& document, const CertifyResult& result) {
  const PolicyOutline& policy = result.policy.value();
  const bool has_all = policy.choices.size() == result.head.model.states;
  document.heading("The policy");
  document.paragraph(
      fmt::format("The policy is {}, and stays the same in every model. These are its likeliest actions{}, rounded.{}",
                  policy_text(policy, result.policies[result.leading_policy()].tau),
                  has_all ? "" : fmt::format(" in the {} states that the baseline visits most", policy.choices.size()),
                  result.certificate ? " The whole table is certificate/policy.json." : ""));
  std::vector<Row> rows;
  std::string last_actions;
  std::size_t run_start = 0;
  for (const std::size_t index : indices(policy.choices.size())) {
    std::vector<std::string> parts;
    for (const auto& [action, share] : policy.choices[index].value) {
      parts.push_back(fmt::format("{} ({:.3g} %)", action, 100 * share));
    }
    // Neighbours that act alike share a row.
    if (std::string actions = joined(parts, ", "); !has_all || actions != last_actions) {
      last_actions = std::move(actions);
      run_start = index;
      rows.emplace_back();
    }
    const std::string& first = policy.choices[run_start].name;
    rows.back() = {run_start == index ? first : fmt::format("{} to {}", first, policy.choices[index].name),
                   last_actions};
  }
  document.table({"state", "actions"}, rows);
}

void add_replay(Document& document, const CertifyResult& result) {
  const auto below = std::ranges::find(result.policies, std::optional(Verdict::fails), &PolicyCertificate::at_least);
  const PolicyCertificate& lowest = below != result.policies.end() ? *below : result.policies[result.leading_policy()];
  if (lowest.has_witness()) {
    document.heading("To see the lowest model found");
    document.code(lowest.replay);
  }
}

void add_method(Document& document, const CertifyResult& result) {
  std::size_t pieces = 0;
  for (const std::size_t index : indices(result.policy_follows_tau ? result.policies.size() : 1)) {
    pieces += result.policies[index].pieces;
  }
  document.heading("How to check this");
  if (result.certificate) {
    document.paragraph(fmt::format(
        "The run's folder certificate/ has the model, the policy and a proof that the value is at least "
        "{}. A short Python program checks it, and shares no code with the one that found it. Beside that folder, "
        "run the first line; or without certmdp, the second, which runs the sender's copy of that program.",
        result.certificate->at_least));
    document.code("certmdp recheck .\npython3 certificate/recheck certificate");
  }
  document.paragraph(fmt::format(
      "A lower bound covers every point of the ranges, and not a grid: they were divided, and {} bounded in interval "
      "arithmetic. An upper bound is the value of one model, enclosed in multiprecision. Guarantees are rounded down. "
      "To repeat the run:",
      counted(pieces, "piece") + (pieces == 1 ? " was" : " were")));
  std::string command =
      model_command(result.head) +
      (result.threshold ? " --at-least=" + shell_quoted(*result.threshold) : " --gap " + shell_quoted(result.gap));
  for (const std::string& flag : result.flags) {
    command += " " + shell_quoted(flag);
  }
  document.code(command);
}

Document with_answer(const CertifyResult& result) {
  Document document("The worst case of " + result.head.file_name());
  add_certify_answer(document, result);
  return document;
}

}  // namespace

std::string certify_summary(const CertifyResult& result) {
  Document document = with_answer(result);
  add_unshifted_summary(document, result.head);
  add_notices(document, result.head);
  if (compares_policies(result)) {
    add_policies(document, result);
  }
  add_box_certificates(document, result);
  add_replay(document, result);
  return to_terminal(document);
}

Document certify_report(const CertifyResult& result) {
  Document document = with_answer(result);
  add_notices(document, result.head);
  add_model(document, result);
  if (result.policy) {
    add_policy(document, result);
  }
  if (compares_policies(result)) {
    add_policies(document, result);
    add_tau_plot(document, result);
  }
  if (result.sketch) {
    add_sketch(document, result);
  }
  add_replay(document, result);
  add_method(document, result);
  add_box_certificates(document, result);
  if (result.head.is_shifted()) {
    document.paragraph(shift_sentence(result.head));
  }
  add_provenance(document, result.head);
  return document;
}

}  // namespace certmdp
