#include "certmdp/commands/check/set_sections.hpp"

#include <fmt/core.h>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/render/plot.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr const char* kAtTheCap = "undecided at the precision cap";

std::string guarantee_text(const SavedInterval& value, bool is_useless) {
  if (!value.is_bounded()) {
    return fmt::format("a value that is {}", kAtTheCap);
  }
  return value.rounded_down(kShownDigits) + (is_useless ? " (useless: below the least reward over r)" : "");
}

std::string guaranteed_value_text(const SetResult& set) {
  if (set.unshifted_guaranteed_value) {
    return guarantee_text(*set.unshifted_guaranteed_value, set.is_useless);
  }
  return set.inside == Verdict::undecided ? "none, while that is undecided" : "none at this τ and ε";
}

std::string least_epsilon_text(const SetResult& set) {
  if (set.rounded_epsilon) {
    const SetResult::Offer& offer = *set.rounded_epsilon;
    return fmt::format("{}, which would guarantee {}", offer.epsilon,
                       guarantee_text(offer.unshifted_guaranteed_value, offer.is_useless));
  }
  if (!set.unshifted_bound_at_least_epsilon) {
    return "no ε admits it: the perturbed model loses a jump, so the constraint is infinite";
  }
  if (!set.constraint.is_bounded()) {
    return kAtTheCap;
  }
  return fmt::format("{} when rounded up; before rounding, it would guarantee {}",
                     set.constraint.rounded_up(kShownDigits),
                     guarantee_text(*set.unshifted_bound_at_least_epsilon, false));
}

std::string sharp_text(const SetResult& set) {
  if (!set.sharp) {
    return "";
  }
  std::vector<std::string> parts;
  if (const auto& value = set.sharp->unshifted_guaranteed_value) {
    parts.push_back(guarantee_text(*value, set.sharp->is_useless) + " at this ε");
  }
  if (const auto& offer = set.sharp->rounded_epsilon) {
    parts.push_back(guarantee_text(offer->unshifted_guaranteed_value, offer->is_useless) + " with the least ε");
  }
  return parts.empty() ? "" : listed(parts) + ". It is the set's exact worst case, and is not in the paper";
}

/// A ceiling is no guarantee, so it is rounded up.
std::string ceiling_text(const RobustSet& theorem, const SetResult& set, const CheckResult& result) {
  const std::optional<SavedInterval>& ceiling = result.unshifted_values->local_bound_ceiling;
  if (theorem.ceiling == nullptr || !ceiling || !ceiling->is_bounded()) {
    return "";
  }
  std::string text =
      fmt::format("at this ε, no bound for this set could guarantee more than {}", ceiling->rounded_up(kShownDigits));
  if (set.slack && set.slack->in_set) {
    constexpr long kDigits = 4;
    text += set.slack->in_set->ball().is_positive()
                ? fmt::format(". At least {} of the slack lies in the set itself, which holds models that much lower",
                              set.slack->in_set->rounded_down(kDigits))
                : ". None of the slack is shown to lie in the set itself";
  }
  return text;
}

std::string least_tau_text(const SetResult& set, const CheckResult& result) {
  std::string text;
  switch (set.least_tau.kind) {
    case LeastTau::Kind::every: text = "0, with this ε and this policy held fixed"; break;
    case LeastTau::Kind::some:
      text = set.least_tau.bracket.rounded_up(kShownDigits) + ", with this ε and this policy held fixed";
      break;
    case LeastTau::Kind::none:
      text = "none, with this ε and this policy held fixed: however large τ is, the constraint stays at " +
             set.constraint_tauinf.rounded_down(kShownDigits) + " or above";
      break;
    default: return kAtTheCap;
  }
  return result.policy_follows_tau.value_or(false) ? text + ". --tau also changes the policy, so its answer may differ"
                                                   : text;
}

std::string slack_text(const RobustSet& theorem, const SetResult& set, bool is_shifted) {
  constexpr long kDigits = 4;
  if (!set.slack) {
    return "";
  }
  const SetResult::Slack& slack = *set.slack;
  if (!theorem.covers_rates) {
    return slack.total.text(kDigits) + " in value, all of it tilt";
  }
  const std::string path = slack.path.ball().is_zero() ? "" : " + path " + slack.path.text(kDigits);
  return fmt::format("{} in log {}value = Jensen {}{} + tilt {}", slack.total.text(kDigits),
                     is_shifted ? "shifted " : "", slack.jensen.text(kDigits), path, slack.tilt.text(kDigits));
}

void add_curve(Document& document, const std::string& name, const SetResult& set, const ModelOutline& model) {
  if (set.curve.empty()) {
    return;
  }
  const auto level = [&](const std::string& label, double value) {
    return Series{label, {{set.curve.front().first, value}, {set.curve.back().first, value}}, SeriesStyle::dashed};
  };
  const auto epsilon = parse_rational(model.epsilon.value_or("0")).convert_to<double>();
  document.figure(name + "-constraint",
                  fmt::format("The {} constraint against τ, with this policy held fixed. The model is in the set where "
                              "the curve is at or below ε.",
                              name),
                  line_plot({"τ", true}, {name + "_constraint"},
                            {{"constraint", set.curve},
                             level("limit as τ → 0", set.constraint_tau0.approximate()),
                             level("limit as τ → ∞", set.constraint_tauinf.approximate()),
                             level("ε", epsilon)}));
}

std::string_view standing_text(Verdict inside) {
  if (inside == Verdict::undecided) {
    return kAtTheCap;
  }
  return inside == Verdict::holds ? "inside" : "outside";
}

/// The sets whose guarantee is about the perturbed model's value, by where that model stands.
struct Standings {
  std::vector<std::string> inside;
  std::vector<std::string> outside;
  std::vector<std::string> undecided;
  /// The largest guarantee, and the largest among the paper's own.
  const SavedInterval* best = nullptr;
  const SavedInterval* best_of_paper = nullptr;
  bool is_useless = false;

  explicit Standings(const CheckResult& result) {
    for (const auto& [name, set] : result.sets) {
      if (!set.applies.value_or(false)) {
        continue;
      }
      if (set.inside != Verdict::holds) {
        (set.inside == Verdict::fails ? outside : undecided).push_back(name);
        continue;
      }
      inside.push_back(name);
      take_if_larger(best_of_paper, set.unshifted_guaranteed_value);
      if (take_if_larger(best, set.unshifted_guaranteed_value)) {
        is_useless = set.is_useless;
      }
      if (set.sharp && take_if_larger(best, set.sharp->unshifted_guaranteed_value)) {
        is_useless = set.sharp->is_useless;
      }
    }
  }

  static bool take_if_larger(const SavedInterval*& kept, const std::optional<SavedInterval>& other) {
    const bool is_larger =
        other && other->is_bounded() && (kept == nullptr || greater(other->lower(), kept->lower()) == Verdict::holds);
    kept = is_larger ? &*other : kept;
    return is_larger;
  }
};

std::string guarantee_sentence(const Standings& standings, const CheckResult& result) {
  const std::string membership = "The perturbed model is in " + set_list(standings.inside);
  if (standings.best == nullptr) {
    return fmt::format("{}, but what that guarantees is {}.", membership, kAtTheCap);
  }
  std::string text = fmt::format("{}, so its value is guaranteed to be at least {}.", membership,
                                 standings.best->rounded_down(kShownDigits));
  if (standings.is_useless && result.unshifted_least_possible_value) {
    text += fmt::format(" That is useless: every policy earns {} or more, the least reward over r.",
                        result.unshifted_least_possible_value->rounded_down(kShownDigits));
  }
  return text;
}

std::string sharpness_sentence(const Standings& standings) {
  if (standings.best_of_paper == nullptr ||
      standings.best->rounded_down(kShownDigits) == standings.best_of_paper->rounded_down(kShownDigits)) {
    return "";
  }
  return fmt::format(" That guarantee is the sharp global bound; the paper's own theorems give {}.",
                     standings.best_of_paper->rounded_down(kShownDigits));
}

std::string no_guarantee_sentence(const Standings& standings, const CheckResult& result) {
  std::vector<std::string> reasons;
  if (!standings.outside.empty()) {
    reasons.push_back("the perturbed model is outside " + set_list(standings.outside) + " at this τ and ε");
  }
  if (!standings.undecided.empty()) {
    reasons.push_back("it is undecided whether the model is in " + set_list(standings.undecided));
  }
  for (const auto& [name, set] : result.sets) {
    if (!set.applies.value_or(false)) {
      reasons.push_back(fmt::format("the {} set does not cover changed rates", name));
    }
  }
  if (!result.skipped.empty()) {
    std::vector<std::string> names;
    std::ranges::transform(result.skipped, std::back_inserter(names), &Named<std::string>::name);
    reasons.push_back(set_list(names) + (names.size() == 1 ? " was" : " were") + " not tried");
  }
  return fmt::format("The paper's sets give no guarantee: {}.", joined(reasons, "; "));
}

}  // namespace

std::string set_list(const std::vector<std::string>& names) {
  return fmt::format("the {} set{}", listed(names), names.size() == 1 ? "" : "s");
}

void add_check_headline(Document& document, const CheckResult& result) {
  const Standings standings(result);
  const CheckResult::Values& values = result.unshifted_values.value();
  const std::string truth = fmt::format("{}, against {} for the baseline.", values.perturbed_value.text(kShownDigits),
                                        values.value.text(kShownDigits));
  const std::string answer =
      standings.inside.empty()
          ? fmt::format("The perturbed model's value is {} {}", truth, no_guarantee_sentence(standings, result))
          : fmt::format("{} Its true value is {}", guarantee_sentence(standings, result), truth);
  const bool is_good = standings.best != nullptr && !standings.is_useless;
  document.verdict(
      is_good ? Tone::good : Tone::warning,
      fmt::format(
          "{}{}{}", answer, sharpness_sentence(standings),
          result.head.model.is_perturbed ? "" : " No rate or reward is perturbed, so it is the baseline itself."));
}

void add_set_section(Document& document, const Named<SetResult>& named, const CheckResult& result) {
  const auto& [name, set] = named;
  const bool is_ruled_out = set.applies == false;
  document.heading(fmt::format("The {} set ({}): {}", name, set.source,
                               is_ruled_out ? "does not apply" : standing_text(set.inside)));
  if (is_ruled_out) {
    document.paragraph("It covers changed rewards only. This model's rates change, so it guarantees nothing here.");
    return;
  }
  document.facts({{"covers", set.applies ? "" : "changed rewards only: these figures hold only if no rate changes"},
                  {"guaranteed value", guaranteed_value_text(set)},
                  {"true value", set.unshifted_true_value.text(kShownDigits)},
                  {"least ε", least_epsilon_text(set)},
                  {"least τ", least_tau_text(set, result)},
                  {"slack with that ε", slack_text(robust_set(name), set, result.head.is_shifted())},
                  {"sharp bound", sharp_text(set)},
                  {"ceiling", ceiling_text(robust_set(name), set, result)}});
  add_curve(document, name, set, result.head.model);
}

}  // namespace certmdp
