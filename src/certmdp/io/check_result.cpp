#include "certmdp/io/check_result.hpp"

#include "certmdp/claims/finding.hpp"
#include "certmdp/io/results.hpp"
#include "certmdp/numeric/decimal.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/theory/membership.hpp"

namespace certmdp {
namespace {

Json least_tau_to_json(const LeastTau& least) {
  switch (least.kind) {
    case LeastTau::Kind::every: return {{"kind", "every"}, {"lo", "0"}, {"hi", "0"}};
    case LeastTau::Kind::some:
      return {{"kind", "some"}, {"lo", to_string(least.outside)}, {"hi", to_string(least.inside)}};
    case LeastTau::Kind::none: return {{"kind", "none"}};
    default: return {{"kind", "undecided"}};
  }
}

Json membership_to_json(const RobustSet& set, const Membership& found, long digits) {
  constexpr long kSlackDigits = 6;
  const auto enclosure = [&](const Ball& ball) { return enclosure_to_json(ball, digits); };
  Json json{{"source", set.source}, {"membership", membership_word(found.inside)}};
  json["constraint"] = enclosure(found.constraint);
  json["least_epsilon"] = enclosure(found.constraint);
  json["least_tau"] = least_tau_to_json(found.least_tau);
  json["guaranteed_value"] = found.inside == Verdict::holds ? enclosure(found.bound) : Json();
  json["bound_at_least_epsilon"] = found.constraint.is_infinite() ? Json() : enclosure(found.best_bound);
  json["true_value"] = enclosure(found.true_value);
  json["constraint_tau0"] = enclosure(found.hard_limit);
  json["constraint_tauinf"] = enclosure(found.mean_limit);
  json["slack"] = Json();
  if (found.slack) {
    json["slack"] = {{"jensen", enclosure_to_json(found.slack->jensen, kSlackDigits)},
                     {"path", enclosure_to_json(found.slack->path, kSlackDigits)},
                     {"tilt", enclosure_to_json(found.slack->tilt, kSlackDigits)},
                     {"total", enclosure_to_json(found.slack->total(), kSlackDigits)}};
  }
  json["curve"] = Json::array();
  for (const auto& [tau, constraint] : found.curve) {
    json["curve"].push_back({tau.convert_to<double>(), constraint.approximate()});
  }
  return json;
}

Json finding_to_json(const Claim& claim, const Finding& finding) {
  Json json = claim_text_to_json(claim.text);
  json["verdict"] = finding.outcome < Outcome::overlap_only ? "holds" : to_string(finding.outcome);
  json["basis"] = to_string(finding.outcome);
  json["detail"] = finding.detail;
  if (finding.slack) {
    json["slack"] = to_text(*finding.slack);
  }
  if (finding.outcome == Outcome::overlap_only) {
    json["overlap_digits"] = finding.overlap_digits;
  }
  return json;
}

}  // namespace

std::string_view membership_word(Verdict inside) {
  if (inside == Verdict::undecided) {
    return "undecided";
  }
  return inside == Verdict::holds ? "in" : "out";
}

Json claim_text_to_json(const ClaimText& text) {
  return {{"id", text.id}, {"source", text.source}, {"statement", text.statement}, {"formula", text.formula}};
}

Json check_result(const LoadedCase& input, const CheckRequest& request) {
  const Case& problem = input.problem;
  Json result = result_header("check", input);
  result["digits"] = request.digits;
  result["quantities"] = Json::object();
  result["sets"] = Json::object();
  result["skipped"] = Json::object();
  if (request.with_sets) {
    if (const auto reason = unmet_need(problem, robust_set("reward").needs)) {
      refuse("{}: nothing can be checked: {}", input.sources.front().name, *reason);
    }
    const auto values = select_quantities(problem, {"value", "perturbed_value", "reward_only_value"});
    for (const auto& each : enclose_quantities(problem, values, {request.digits, false, request.cap_bits}).computed) {
      result["quantities"][std::string(each.quantity->name)] = entries_to_json(each, *problem.layout, request.digits);
    }
    for (const RobustSet& set : robust_sets()) {
      show_progress("robust set", result["sets"].size() + 1, robust_sets().size());
      const std::optional<std::string> reason = unmet_need(problem, set.needs);
      result[reason ? "skipped" : "sets"][std::string(set.name)] =
          reason ? Json(*reason)
                 : membership_to_json(set, assess_membership(problem, set, request.digits, request.cap_bits),
                                      request.digits);
    }
  }
  const std::vector<Finding> findings = check_claims(request.claims, problem, request.cap_bits);
  result["claims"] = Json::array();
  for (const std::size_t index : indices(findings.size())) {
    result["claims"].push_back(finding_to_json(*request.claims[index], findings[index]));
  }
  return result;
}

}  // namespace certmdp
