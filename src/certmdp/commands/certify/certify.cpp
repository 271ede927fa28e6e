#include "certmdp/commands/certify/certify.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "certmdp/commands/certify/box_certificates.hpp"
#include "certmdp/commands/certify/value_sketch.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/core/theory/open_tie.hpp"
#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/formats/family/family_loader.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// A baseline with its policy, and the box around it.
struct PolicyStudy {
  PolicyStudy(LoadedCase loaded, const ParameterBox& box) : models(std::move(loaded), box) {}

  BoxModels models;
  std::optional<FixedPolicy> policy;
  WorstValue worst;
};

LoadedCase load_baseline(const InputFile& file, LoadOptions options, std::optional<std::string> tau) {
  options.defers_shift = true;
  options.tau = std::move(tau);
  LoadedCase loaded = load_case(file, options);
  if (!loaded.family) {
    refuse("{}: certify needs a family file, which has parameters to give ranges", file.name);
  }
  if (const auto reason = unmet_need(loaded.problem, needs::kValue | needs::kTau)) {
    refuse("{}: {}", file.name, reason->message);
  }
  return loaded;
}

std::vector<Rational> read_taus(const std::vector<std::string>& typed) {
  std::vector<Rational> taus;
  for (const std::string& text : typed) {
    taus.push_back(at_place("--tau", [&] { return checked_tau(parse_rational(text)); }));
    if (std::ranges::count(taus, taus.back()) > 1) {
      refuse("--tau: {} is given twice", excerpt(text));
    }
  }
  return taus;
}

void describe_box(CertifyResult& result, const LoadedCase& loaded, const ParameterBox& box) {
  const NumberPool& numbers = *loaded.problem.numbers;
  for (const std::size_t axis : indices(box.names.size())) {
    const Side& side = box.sides.sides[axis];
    const NumberId baseline = loaded.family->baseline.at(box.names[axis]);
    const CertifyResult::Range range{to_string(side.lo), to_string(side.hi), number_text(numbers, baseline, 17)};
    result.ranges.push_back({box.names[axis], range});
    const Ball value = numbers.rough(baseline);
    if (greater(Ball(side.lo, Precision{}), value) == Verdict::holds ||
        greater(value, Ball(side.hi, Precision{})) == Verdict::holds) {
      result.head.notices.push_back(fmt::format("the baseline has {}={}, which is outside that range", box.names[axis],
                                                number_text(numbers, baseline)));
    }
  }
}

CertifyResult start_result(const LoadedCase& loaded, const ParameterBox& box, const CertifyRequest& request) {
  CertifyResult result;
  result.head = model_head("certify", loaded);
  result.head.model.is_perturbed = true;
  result.head.model.epsilon.reset();
  if (request.taus.size() > 1) {
    result.head.model.tau.reset();
  }
  LoadOptions typed = request.options;
  typed.tau = request.taus.empty() ? std::nullopt : std::optional(joined(request.taus, ","));
  result.head.arguments = typed.to_arguments();
  for (const std::string& range : request.ranges) {
    result.head.arguments.insert(result.head.arguments.end(), {"--range", range});
  }
  describe_box(result, loaded, box);
  result.perturbed = standing_changes(loaded, box.names);
  notice_reach(*loaded.family, box.names, result.head.notices);
  for (const std::string& name : box.names) {
    for (const std::string& setting : loaded.family->reach.held(name)) {
      if (std::ranges::count(result.held, setting) == 0) {
        result.held.push_back(setting);
      }
    }
  }
  result.gap = to_string(request.goal.gap);
  if (request.goal.threshold) {
    result.threshold = to_string(*request.goal.threshold);
  }
  result.policy_follows_tau = loaded.family->policy_uses_tau;
  return result;
}

std::string worst_case_command(ModelHead head, LoadOptions options, const PolicyCertificate& policy) {
  options.tau = policy.tau;
  for (const auto& [name, value] : policy.worst_at) {
    options.perturb.push_back(fmt::format("{}={}", name, value));
  }
  head.command = "check";
  head.arguments = options.to_arguments();
  return model_command(head) + " --no-claims";
}

FixedPolicy fixed_policy_of(const BoxModels& models) {
  const Case& baseline = models.loaded().problem;
  try {
    return {baseline, models.forms(), models.ranged()};
  } catch (const Undecided& error) {
    throw Undecided(open_tie_notice(baseline, {}).value_or(error.what()));
  }
}

/// No policy can guarantee more than the best value of any one model.
Ball least_optimum(const BoxModels& models, const std::set<Point>& points) {
  constexpr long kDigits = 12;
  Ball least = Ball::infinity();
  for (const Point& point : points) {
    Case problem = models.at(point);
    problem.baseline = problem.perturbed;
    problem.tau = 0;
    const Ball optimum = enclose_scalar(problem, "optimal_value", kDigits);
    least = optimum.is_finite() ? min(least, optimum) : least;
  }
  return least;
}

void compare_policies(CertifyResult& result, const std::vector<Rational>& taus) {
  const std::vector<PolicyCertificate>& policies = result.policies;
  const auto beats = [](const PolicyCertificate& one, const PolicyCertificate& other) {
    return greater(one.worst_value.lower(), other.worst_value.upper()) == Verdict::holds;
  };
  const auto beats_all = [&](const PolicyCertificate& one) {
    return std::ranges::all_of(policies, [&](const auto& other) { return &other == &one || beats(one, other); });
  };
  if (const PolicyCertificate& leading = policies[result.leading_policy()]; beats_all(leading)) {
    result.best_tau = leading.tau;
  }
  const PolicyCertificate& coldest = policies[static_cast<std::size_t>(std::ranges::min_element(taus) - taus.begin())];
  if (std::ranges::any_of(policies, [&](const PolicyCertificate& other) { return beats(other, coldest); })) {
    result.entropy = EntropyEffect::helps;
  } else {
    result.entropy = beats_all(coldest) ? EntropyEffect::does_not_help : EntropyEffect::undecided;
  }
}

/// A study serves one τ if the policy follows τ, and otherwise all.
const PolicyStudy& study_for(const std::deque<PolicyStudy>& studies, std::size_t tau) {
  return studies[std::min(tau, studies.size() - 1)];
}

void add_sets(CertifyResult& result, const std::deque<PolicyStudy>& studies, const std::vector<Rational>& taus,
              const SearchBudget& budget) {
  const std::optional<BoxShift> shift = find_box_shift(studies.front().models, budget);
  if (!shift && !budget.is_interrupted()) {
    const bool is_fixed = studies.front().models.loaded().requested_shift.value_or("auto") != "auto";
    result.head.notices.push_back(fmt::format(
        "the paper's sets were not tried, since the rewards are not shown to be positive in the whole box{}",
        is_fixed ? " with this shift; --reward-shift auto chooses one" : " with any shift"));
  }
  for (std::size_t index = 0; shift && index < taus.size() && !budget.is_interrupted(); ++index) {
    const PolicyStudy& study = study_for(studies, index);
    result.policies[index].sets = certify_with_sets(study.models, *study.policy, taus[index], *shift, budget);
    result.head.model.reward_shift = to_string(shift->amount);
  }
}

void add_comparisons(CertifyResult& result, const std::deque<PolicyStudy>& studies, const std::vector<Rational>& taus,
                     const SearchBudget& budget) {
  const BoxModels& models = studies.front().models;
  const std::size_t leading = result.leading_policy();
  const PolicyStudy& study = study_for(studies, leading);
  result.sketch = sketch_values(models.box(), *study.policy, study.worst.point);
  result.sketch->tau = result.policies[leading].tau;
  std::set<Point> points;
  for (const PolicyStudy& each : studies) {
    points.insert(each.worst.point);
  }
  // Where a policy must hedge, the model that leaves it least is one between the extremes.
  if (studies.size() > 1) {
    points.insert(models.box().sides.middle());
  }
  result.best_possible.hi = SavedInterval(least_optimum(models, points), 12).hi;
  if (!budget.is_interrupted()) {
    add_sets(result, studies, taus, budget);
  }
}

}  // namespace

CertifyResult certify(const InputFile& file, const CertifyRequest& request) {
  std::vector<Rational> taus = read_taus(request.taus);
  const auto baseline_at = [&](std::size_t index) {
    return load_baseline(file, request.options,
                         request.taus.empty() ? std::nullopt : std::optional(request.taus[index]));
  };
  LoadedCase first = baseline_at(0);
  taus.resize(std::max<std::size_t>(taus.size(), 1), first.problem.tau.value());
  const ParameterBox box = ParameterBox::of(first, request.ranges);
  CertifyResult result = start_result(first, box, request);

  std::deque<PolicyStudy> studies;
  at_place(file.name, [&] {
    studies.emplace_back(std::move(first), box);
    if (const std::optional<Point> doubt = require_valid_box(studies.front().models, request.budget)) {
      result.validity_open_near = box.saved(*doubt);
    }
  });
  while (result.policy_follows_tau && studies.size() < taus.size()) {
    studies.emplace_back(baseline_at(studies.size()), box);
  }
  at_place(file.name, [&] {
    for (PolicyStudy& study : studies) {
      study.policy.emplace(fixed_policy_of(study.models));
      study.worst = find_worst_value(study.models, *study.policy, request.goal, request.budget);
      result.was_cut_short = result.was_cut_short || study.worst.was_cut_short;
    }
    for (const std::size_t index : indices(taus.size())) {
      PolicyCertificate& policy = result.policies.emplace_back(study_for(studies, index).worst.certificate);
      policy.tau = to_string(taus[index]);
      policy.replay = worst_case_command(result.head, request.options, policy);
    }
    result.best_possible.lo = result.policies[result.leading_policy()].worst_value.lo;
    if (studies.size() > 1 && !request.goal.threshold) {
      compare_policies(result, taus);
    }
    if (request.with_comparisons && !request.budget.is_interrupted()) {
      add_comparisons(result, studies, taus, request.budget);
    }
  });
  if (request.budget.is_interrupted()) {
    result.head.notices.emplace_back("the run was interrupted; what it had found by then still holds");
  }
  return result;
}

}  // namespace certmdp
