#include "certmdp/commands/certify/certify_answer.hpp"

#include <fmt/core.h>

#include "certmdp/commands/certify/box_models.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/shifted_value.hpp"
#include "certmdp/formats/results/contradictions.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

bool has_table_of_ranges(const CertifyResult& result) { return result.ranges.size() > 2; }

/// "for arrival from 4 to 5 and service from 0.9 to 1.1"
std::string box_text(const CertifyResult& result) {
  std::vector<std::string> ranges;
  ranges.reserve(result.ranges.size());
  for (const auto& [name, range] : result.ranges) {
    ranges.push_back(range.from == range.to ? fmt::format("{} at {}", name, range.from)
                                            : fmt::format("{} from {} to {}", name, range.from, range.to));
  }
  if (has_table_of_ranges(result)) {
    ranges = {fmt::format("every model in the {} ranges below", result.ranges.size())};
  }
  for (const auto& [name, value] : result.perturbed) {
    ranges.push_back(fmt::format("{} perturbed to {}", name, value));
  }
  std::vector<std::string> fixed;
  for (const auto& [name, value] : result.frozen) {
    if (find_named(result.perturbed, name) == nullptr) {
      fixed.push_back(fmt::format("{} fixed at {}", name, value));
    }
  }
  if (!result.held.empty()) {
    fixed.push_back(listed(result.held) + " as in the baseline");
  }
  return fmt::format("For {}{}{}", listed(ranges), fixed.empty() ? "" : ", with " + joined(fixed, " and with "),
                     result.validity_open_near ? ", wherever the model is valid" : "");
}

std::string of_policy(const CertifyResult& result, const PolicyCertificate& policy) {
  return compares_policies(result) ? fmt::format(" with the policy of τ = {}", policy.tau) : "";
}

std::string why_open(const CertifyResult& result) {
  if (result.was_cut_short && result.was_interrupted) {
    return "The run was interrupted.";
  }
  return result.was_cut_short ? "The search stopped early; --max-pieces gives it more room."
                              : "Double precision cannot bring the two closer.";
}

std::string least_value_answer(const CertifyResult& result) {
  const PolicyCertificate& policy = result.policies[result.leading_policy()];
  const long digits = shown_digits(result);
  std::string text =
      policy.worst_value.lower().is_finite()
          ? fmt::format("{}, the value{} is guaranteed to be at least {}.", box_text(result), of_policy(result, policy),
                        policy.worst_value.rounded_down(digits))
          : fmt::format("{}, no lower bound of the value{} was found.", box_text(result), of_policy(result, policy));
  if (!policy.has_witness()) {
    return text + " No upper bound was found. " + why_open(result);
  }
  text += fmt::format(" The {} has at most {}, against {} for the baseline.",
                      has_table_of_ranges(result) ? "lowest model found" : "model at " + point_text(policy.worst_at),
                      policy.worst_value.rounded_up(digits), policy.value.text(digits));
  return policy.meets_gap ? text
                          : text + " The least value may be anywhere between the two bounds. " + why_open(result);
}

/// With enough digits to be below the threshold.
std::string witness_value(const CertifyResult& result, const PolicyCertificate& policy) {
  const Rational threshold = parse_rational(*result.threshold);
  for (long digits = kShownDigits; digits < static_cast<long>(policy.worst_value.hi.size()); ++digits) {
    if (std::string text = policy.worst_value.rounded_up(digits); parse_rational(text) < threshold) {
      return text;
    }
  }
  return policy.worst_value.hi;
}

std::string threshold_answer(const CertifyResult& result, const PolicyCertificate& policy) {
  const std::string subject = "the value" + of_policy(result, policy);
  if (policy.at_least == Verdict::holds) {
    return fmt::format("{}, {} never falls below {}.", box_text(result), subject, *result.threshold);
  }
  if (policy.at_least == Verdict::fails) {
    return fmt::format("{}, {} does fall below {}: the model at {} has at most {}.", box_text(result), subject,
                       *result.threshold, point_text(policy.worst_at), witness_value(result, policy));
  }
  if (!policy.has_witness() && !policy.worst_value.lower().is_finite()) {
    return fmt::format("{}, it is undecided whether {} falls below {}. {}", box_text(result), subject,
                       *result.threshold, why_open(result));
  }
  return fmt::format("{}, it is undecided whether {} falls below {}: its least is between {} and {}. {}",
                     box_text(result), subject, *result.threshold, policy.worst_value.lo, policy.worst_value.hi,
                     why_open(result));
}

Tone threshold_tone(const CertifyResult& result, const PolicyCertificate& policy) {
  if (policy.at_least == Verdict::fails) {
    return Tone::bad;
  }
  return policy.at_least == Verdict::holds && !result.validity_open_near ? Tone::good : Tone::warning;
}

void add_ranges(Document& document, const CertifyResult& result) {
  const PolicyCertificate& policy = result.policies[result.leading_policy()];
  std::vector<Row> rows;
  for (const auto& [name, range] : result.ranges) {
    const std::string* lowest = policy.has_witness() ? find_named(policy.worst_at, name) : nullptr;
    rows.push_back({name, range.from, range.to, to_text(saved_number(range.baseline), kShownDigits),
                    lowest != nullptr ? *lowest : "none"});
  }
  document.table({"parameter", "from", "to", "baseline", "lowest model found"}, rows);
}

std::string which_tau(const CertifyResult& result) {
  const std::string& coldest = result.coldest_policy().tau;
  const std::string subject = coldest == "0" ? "Entropy" : "More entropy";
  if (result.entropy == EntropyEffect::does_not_help) {
    return fmt::format("{} does not help here: of the values tried, τ = {} has the best worst case.", subject, coldest);
  }
  if (result.entropy == EntropyEffect::undecided) {
    return fmt::format(
        "{} is not shown to help here: no τ that was tried beats τ = {} by more than the enclosures' "
        "widths, and no τ is shown to be the best.",
        subject, coldest);
  }
  if (result.best_tau) {
    return fmt::format(
        "{} helps here: of the values tried, τ = {} has the best worst case, and it provably beats τ = {}.", subject,
        *result.best_tau, coldest);
  }
  return fmt::format(
      "{} helps here: τ = {} provably beats τ = {} in the worst case. The enclosures do not show which "
      "τ is the best.",
      subject, result.policies[result.leading_policy()].tau, coldest);
}

}  // namespace

bool compares_policies(const CertifyResult& result) { return result.policy_follows_tau && result.policies.size() > 1; }

std::optional<std::string> guaranteed_figure(const CertifyResult& result) {
  const PolicyCertificate& policy = result.policies[result.leading_policy()];
  if (result.validity_open_near || !policy.worst_value.lower().is_finite()) {
    return std::nullopt;
  }
  if (result.threshold) {
    return policy.at_least == Verdict::holds ? result.threshold : std::nullopt;
  }
  return policy.worst_value.rounded_down(shown_digits(result));
}

long shown_digits(const CertifyResult& result) {
  constexpr long kMostDigits = 14;
  const Rational gap = parse_rational(result.gap);
  long digits = kShownDigits;
  while (digits < kMostDigits && gap < power(10, 1 - digits)) {
    ++digits;
  }
  return digits;
}

void add_certify_answer(Document& document, const CertifyResult& result) {
  const PolicyCertificate& leading = result.policies[result.leading_policy()];
  if (result.threshold) {
    document.verdict(threshold_tone(result, leading), threshold_answer(result, leading));
  } else {
    document.verdict(result.is_open() ? Tone::warning : Tone::good, least_value_answer(result));
  }
  for (const PolicyCertificate& policy : result.policies) {
    if (result.threshold && compares_policies(result) && &policy != &leading) {
      document.verdict(threshold_tone(result, policy), threshold_answer(result, policy));
    }
  }
  if (has_table_of_ranges(result)) {
    add_ranges(document, result);
  }
  if (result.validity_open_near) {
    document.paragraph(fmt::format(
        "Near {} it could not be decided whether the model is valid: a rate may be negative there, or a formula "
        "undefined.",
        point_text(*result.validity_open_near)));
  }
  if (result.entropy) {
    document.paragraph(which_tau(result));
  } else if (!result.policy_follows_tau && result.policies.size() > 1) {
    document.paragraph(
        "This policy does not depend on τ, so its worst case is the same at each. Only the paper's sets change. "
        "--policy optimal finds a policy for each τ.");
  }
  if (result.best_possible.upper().is_finite()) {
    document.paragraph(
        fmt::format("No policy can guarantee more than {}.", result.best_possible.rounded_up(shown_digits(result))));
  }
}

}  // namespace certmdp
