#include "certmdp/report/check_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/numeric/decimal.hpp"
#include "certmdp/report/parts.hpp"
#include "certmdp/report/plot.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr long kShownDigits = 7;

std::string shown(const Json& enclosure) { return enclosure_text(enclosure, kShownDigits); }

/// A figure that a user may act on is rounded to the safe side: a guarantee down, and a needed ε or τ up.
std::string at_least_text(const Json& enclosure) {
  return bound_text(from_decimal({enclosure.at("lo"), enclosure.at("hi")}), kShownDigits, false);
}
std::string needed_text(const Json& enclosure) {
  return bound_text(from_decimal({enclosure.at("lo"), enclosure.at("hi")}), kShownDigits, true);
}

std::string least_tau_text(const Json& set) {
  const Json& least = set.at("least_tau");
  if (least.at("kind") == "some") {
    return needed_text(least) + " (with this policy and ε)";
  }
  if (least.at("kind") == "none") {
    return "no τ admits it: as τ → ∞ the constraint only falls to " + shown(set.at("constraint_tauinf"));
  }
  return least.at("kind") == "every" ? "0: every τ admits it" : "undecided at the precision cap";
}

std::string slack_text(const std::string& name, const Json& slack) {
  if (slack.is_null()) {
    return "";
  }
  const auto part = [&](const char* key) { return enclosure_text(slack.at(key), 4); };
  if (name == "reward") {
    return part("total") + " in value, all of it tilt";
  }
  return fmt::format("{} in log value = Jensen {}{} + tilt {}", part("total"), part("jensen"),
                     name == "local" ? " + path " + part("path") : "", part("tilt"));
}

void add_curve(Document& document, const std::string& name, const Json& set, const Json& result) {
  const std::vector<std::pair<double, double>> curve = set.at("curve");
  if (curve.empty()) {
    return;
  }
  const auto level = [&](const std::string& label, double value) {
    return Series{label, {{curve.front().first, value}, {curve.back().first, value}}, "dashed"};
  };
  const double epsilon = parse_rational(result.at("model").at("epsilon").get<std::string>()).convert_to<double>();
  document.figure(name + "-constraint",
                  fmt::format("The {} constraint against τ, between its two limits. The model is in the set where the "
                              "curve is at or below ε.",
                              name),
                  line_plot({"τ", true}, {name + "_constraint"},
                            {{"constraint", curve},
                             level("limit as τ → 0", enclosure_value(set.at("constraint_tau0"))),
                             level("limit as τ → ∞", enclosure_value(set.at("constraint_tauinf"))),
                             level("ε", epsilon)}));
}

void add_set(Document& document, const std::string& name, const Json& set, const Json& result) {
  const Json& membership = set.at("membership");
  const bool is_infinite = set.at("bound_at_least_epsilon").is_null();
  document.heading(fmt::format(
      "The {} set ({}): {}", name, set.at("source").get<std::string>(),
      membership == "undecided" ? "undecided at the precision cap" : (membership == "in" ? "inside" : "outside")));
  document.facts(
      {{"covers", name == "reward" ? "changed rewards only: its values are on the baseline's rates" : ""},
       {"guaranteed value", membership == "in" ? at_least_text(set.at("guaranteed_value")) : "none at this τ and ε"},
       {"true value", shown(set.at("true_value"))},
       {"least ε", is_infinite ? "no ε admits it: the perturbed model loses a jump, so the constraint is infinite"
                               : fmt::format("{}, which would guarantee {}", needed_text(set.at("least_epsilon")),
                                             at_least_text(set.at("bound_at_least_epsilon")))},
       {"least τ", is_infinite ? "no τ admits it" : least_tau_text(set)},
       {"slack at least ε", slack_text(name, set.at("slack"))}});
  add_curve(document, name, set, result);
}

/// "the local set", "the reward, global and local sets"
std::string set_list(std::vector<std::string> names) {
  const std::string last = names.back();
  names.pop_back();
  return names.empty() ? "the " + last + " set" : fmt::format("the {} and {} sets", joined(names, ", "), last);
}

void add_headline(Document& document, const Json& result) {
  std::vector<std::string> inside;
  const Json* best = nullptr;
  bool is_open = false;
  for (const auto& entry : result.at("sets").items()) {
    const Json& set = entry.value();
    is_open = is_open || set.at("membership") == "undecided";
    if (set.at("membership") == "in") {
      inside.push_back(entry.key());
      const Json& bound = set.at("guaranteed_value");
      best = entry.key() != "reward" && (best == nullptr || enclosure_value(bound) > enclosure_value(*best)) ? &bound
                                                                                                             : best;
    }
  }
  std::string text = inside.empty() ? fmt::format("The perturbed model is {} robust set at this τ and ε",
                                                  is_open ? "not known to be in any" : "in no")
                                    : "The perturbed model is in " + set_list(inside);
  if (best != nullptr) {
    text += ", so its value is guaranteed to be at least " + at_least_text(*best);
  } else {
    text += inside.empty() ? ", so the theorems guarantee it nothing"
                           : ", which covers changed rewards but not changed rates";
  }
  const Json& values = result.at("quantities");
  document.verdict(best != nullptr ? Tone::good : Tone::warning,
                   fmt::format("{}. Its true value is {}, against {} for the baseline.{}", text,
                               shown(values.at("perturbed_value")), shown(values.at("value")),
                               result.at("model").at("perturbed") == true
                                   ? ""
                                   : " No perturbation was given, so it is the baseline itself."));
}

Cell outcome_cell(const Json& claim) {
  const Json& basis = claim.at("basis");
  if (claim.at("verdict") == "holds") {
    return {basis == "by_enclosure" ? "holds"
                                    : (basis == "exact_tie" ? "holds, with an exact tie" : "holds, by its slack terms"),
            Tone::good};
  }
  if (basis == "overlap_only") {
    return {fmt::format("sides overlap at {} digits", claim.at("overlap_digits").dump()), Tone::warning};
  }
  if (basis == "not_applicable") {
    return "does not apply";
  }
  return {basis == "fails" ? "FAILS" : "undecided", Tone::bad};
}

void add_claims(Document& document, const Json& result) {
  std::vector<Row> rows;
  for (const Json& claim : result.at("claims")) {
    const bool explains = claim.at("verdict") != "holds" && claim.at("verdict") != "overlap_only";
    rows.push_back({{claim.at("id"), Tone::plain, claim.at("id")},
                    outcome_cell(claim),
                    explains ? claim.at("detail").get<std::string>()
                             : (claim.contains("slack") ? "slack " + claim.value("slack", "") : "")});
  }
  if (!rows.empty()) {
    document.heading("The claims on this model");
    document.table({"claim", "outcome", "detail"}, rows);
  }
}

void add_statements(Document& document, const Json& result) {
  document.heading("The statements");
  for (const Json& claim : result.at("claims")) {
    document.heading(claim.at("id"), 3, claim.at("id"));
    document.paragraph(claim.at("statement"));
    document.formula(claim.at("formula"));
    document.facts(
        {{"Source", claim.at("source")}, {"Verdict", outcome_cell(claim).text}, {"Evidence", claim.at("detail")}});
    document.code(fmt::format("{} --claim {}", model_command(result), shell_quoted(claim.at("id").get<std::string>())));
  }
}

}  // namespace

Document check_report(const Json& result) {
  Document document("Robustness check of " + result.at("inputs").at(0).at("name").get<std::string>());
  const Json& claims = result.at("claims");
  if (std::any_of(claims.begin(), claims.end(), [](const Json& claim) { return claim.at("verdict") == "fails"; })) {
    document.verdict(Tone::bad, "A claim fails on this model: see the table of claims.");
  }
  if (!result.at("sets").empty()) {
    add_headline(document, result);
  }
  document.paragraph(model_summary(result));
  add_notices(document, result);
  for (const auto& set : result.at("sets").items()) {
    add_set(document, set.key(), set.value(), result);
  }
  for (const auto& skipped : result.at("skipped").items()) {
    document.paragraph(fmt::format("The {} set is skipped: {}.", skipped.key(), skipped.value().get<std::string>()));
  }
  add_claims(document, result);
  document.end_summary();
  document.heading("How to read this");
  document.paragraph(
      "Every verdict comes from exact arithmetic or from intervals that contain the true values. Guarantees are "
      "rounded "
      "down, and the least ε and τ up. The slack says why a bound is loose: the Jensen term measures how uneven the "
      "perturbed reward flow is, the path term how much of the change in rates leaves the occupancy untouched, and the "
      "tilt how far the policy is from the one that this perturbation would hurt most.");
  add_statements(document, result);
  add_provenance(document, result);
  return document;
}

}  // namespace certmdp
