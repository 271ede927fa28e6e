#include "certmdp/commands/certify/certify.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "certmdp/commands/certify/box_certificates.hpp"
#include "certmdp/commands/certify/certificate_file.hpp"
#include "certmdp/commands/certify/certify_answer.hpp"
#include "certmdp/commands/certify/exact_tables.hpp"
#include "certmdp/commands/certify/value_sketch.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/core/solve/optimal_values.hpp"
#include "certmdp/core/theory/open_tie.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/formats/family/family_loader.hpp"
#include "certmdp/formats/results/contradictions.hpp"
#include "certmdp/search/places.hpp"
#include "certmdp/search/value_objective.hpp"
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

/// Beside --range, a --set of the same parameter is meant for the baseline. Beside the file's range it may not be.
void notice_set_in_range(CertifyResult& result, const LoadedFamily& loaded, const std::vector<ParameterRange>& given) {
  for (const Family::Variable& range : loaded.family.ranges) {
    if (loaded.assignments.is_set(range.name) && std::ranges::count(given, range.name, &ParameterRange::name) == 0) {
      result.head.notices.push_back(fmt::format(
          "--set changes {0} only in the baseline; it still has its range from the family's [ranges], which --range "
          "{0}=X:X replaces by one value",
          range.name));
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
  result.description = loaded.family->family.description;
  result.flags = request.options.typed.words({"--max-pieces"});
  for (const char* flag : {"--value-only", "--certificate"}) {
    if (request.options.typed.has(flag)) {
      result.flags.emplace_back(flag);
    }
  }
  describe_box(result, loaded, box);
  result.perturbed = standing_changes(loaded, box.names);
  result.frozen = loaded.family->assignments.frozen(box.names);
  std::ranges::copy(request.notices, std::back_inserter(result.head.notices));
  notice_reach(*loaded.family, box.names, result.head.notices);
  notice_set_in_range(result, *loaded.family, request.ranges);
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

std::string worst_case_command(ModelHead head, const Arguments& typed, const PolicyCertificate& policy) {
  std::vector<std::string> changes;
  for (const Arguments::NamedValue& change : typed.named_values("--perturb")) {
    if (find_named(policy.worst_at, change.name) == nullptr) {
      changes.push_back(change.word);
    }
  }
  for (const auto& [name, value] : policy.worst_at) {
    changes.push_back(fmt::format("{}={}", name, value));
  }
  head.command = "check";
  head.arguments = model_words(typed.with("--tau", {policy.tau}).with("--perturb", changes).with("--range", {}));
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
    const auto problem = std::make_shared<const Case>(models.at(point));
    Ball optimum = Ball::unknown();
    climb(ladder_for(*problem, bits_for_digits(kDigits)), [&](Precision precision) {
      const Baseline baseline(problem, precision);
      const Bellman equation{*problem, *problem->perturbed, baseline.numbers(), baseline.discount_rate(), 0};
      return keep_accurate(optimum, baseline.from_start(solve_optimal_values(equation, precision)), kDigits);
    });
    least = optimum.is_finite() ? min(least, optimum) : least;
  }
  return least;
}

/// One run, whose result is true after every step.
class Certification {
 public:
  Certification(const InputFile& file, const CertifyRequest& request)
      : file_(file), request_(request), taus_(request.taus) {}

  Certified run() && {
    LoadedCase first = baseline_at(0);
    taus_.resize(std::max<std::size_t>(taus_.size(), 1), first.problem.tau.value());
    box_ = ParameterBox::of(first, request_.ranges);
    result_ = start_result(first, box_, request_);
    result_.policies.resize(taus_.size());
    record(0, taus_.size(), unfinished({}, {}));
    at_place(file_.name, [&] { check_validity(std::move(first)); });
    while (studies_.size() < study_count() && !is_interrupted()) {
      studies_.emplace_back(baseline_at(studies_.size()), box_);
    }
    at_place(file_.name, [&] {
      while (finished_studies_ < study_count() && !is_interrupted()) {
        find_next_worst_value();
      }
      if (!is_interrupted()) {
        outline_policy();
      }
      if (request_.with_comparisons && !is_interrupted()) {
        add_comparisons();
      }
      if (request_.certificate != CertificateWish::none && !is_interrupted()) {
        add_certificate();
      }
    });
    return is_interrupted() ? Certified{interrupted_result()} : Certified{std::move(result_), std::move(certificate_)};
  }

 private:
  [[nodiscard]] bool is_interrupted() const { return request_.budget.is_interrupted(); }

  /// A study serves one τ if the policy follows τ, and otherwise all.
  [[nodiscard]] std::size_t study_count() const { return result_.policy_follows_tau ? taus_.size() : 1; }
  [[nodiscard]] const PolicyStudy& study_for(std::size_t tau) const {
    return studies_[std::min(tau, study_count() - 1)];
  }

  [[nodiscard]] LoadedCase baseline_at(std::size_t tau) const {
    LoadOptions options = request_.options;
    options.tau = taus_.empty() ? options.tau : taus_[tau];
    return load_baseline(file_, options, "certify needs a family file, which has parameters to give ranges",
                         Rational(0));
  }

  [[nodiscard]] CertifyResult interrupted_result() const {
    CertifyResult result = result_;
    result.was_interrupted = true;
    result.certificate.reset();
    result.was_cut_short = result.was_cut_short || finished_studies_ < study_count();
    result.head.notices.emplace_back("the run was interrupted; what it had found by then still holds");
    return result;
  }

  void announce() const { request_.on_progress(interrupted_result()); }

  /// What is known before a model is evaluated.
  [[nodiscard]] PolicyCertificate unfinished(const SavedInterval& baseline, const SavedInterval& worst) const {
    PolicyCertificate policy;
    policy.value = baseline;
    policy.worst_value = worst;
    policy.worst_at = box_.saved(corner_of(box_.sides, 0));
    if (result_.threshold) {
      const bool holds = at_least(worst.lower(), saved_number(*result_.threshold)) == Verdict::holds;
      policy.at_least = holds ? Verdict::holds : Verdict::undecided;
    }
    return policy;
  }

  /// For `count` values of τ from the `first`.
  void record(std::size_t first, std::size_t count, const PolicyCertificate& found) {
    for (const std::size_t index : indices(first, first + count)) {
      PolicyCertificate& policy = result_.policies[index] = found;
      policy.tau = to_string(taus_[index]);
      policy.replay = worst_case_command(result_.head, request_.options.typed, policy);
    }
    result_.best_possible.lo = result_.policies[result_.leading_policy()].worst_value.lo;
    announce();
  }

  void check_validity(LoadedCase first) {
    studies_.emplace_back(std::move(first), box_);
    const std::optional<Point> doubt = require_valid_box(studies_.front().models, request_.budget);
    // After an interruption no bound is sought, and the doubt is no fault of the model.
    if (doubt && !is_interrupted()) {
      result_.validity_open_near = box_.saved(*doubt);
    }
  }

  void find_next_worst_value() {
    const std::size_t index = finished_studies_;
    const std::size_t served = taus_.size() / study_count();
    PolicyStudy& study = studies_[index];
    study.policy.emplace(fixed_policy_of(study.models));
    study.worst = find_worst_value(study.models, *study.policy, request_.goal, request_.budget,
                                   [&](const SavedInterval& baseline, const SavedInterval& worst) {
                                     record(index, served, unfinished(baseline, worst));
                                   });
    result_.was_cut_short = result_.was_cut_short || study.worst.was_cut_short;
    ++finished_studies_;
    record(index, served, study.worst.certificate);
    if (finished_studies_ > 1 && finished_studies_ == study_count() && !request_.goal.threshold) {
      result_.best_tau = result_.proven_best_tau();
      result_.entropy = result_.proven_entropy_effect();
      announce();
    }
  }

  void outline_policy() {
    constexpr std::size_t kListedStarts = 12;
    const PolicyStudy& study = study_for(result_.leading_policy());
    result_.policy = outline_of(*study.policy, study.models.loaded(), request_.options);
    result_.start = exact_start(*study.policy);
    result_.start_count = result_.start.size();
    result_.start.resize(std::min(result_.start_count, kListedStarts));
  }

  void add_certificate() {
    constexpr std::size_t kMostNumbers = 1'000'000;
    const auto decline = [&](const std::string& reason) {
      result_.head.notices.push_back("no certificate was written, since " + reason);
    };
    const PolicyCertificate& leading = result_.policies[result_.leading_policy()];
    const PolicyStudy& study = study_for(result_.leading_policy());
    const std::optional<std::string> figure = guaranteed_figure(result_);
    if (!figure) {
      return decline("there is no guarantee to certify");
    }
    const Layout& layout = *study.policy->baseline.layout;
    const std::size_t numbers =
        layout.state_count() * (layout.actions.size() + (leading.pieces + 1) / 2 * (1 + box_.names.size()));
    if (numbers > kMostNumbers && request_.certificate != CertificateWish::always) {
      return decline(fmt::format("it could hold {} numbers, and the limit is {}; --certificate writes it anyway",
                                 count_text(numbers), count_text(kMostNumbers)));
    }
    // The search for the bound had the bounds of wider pieces to fall back on, and kept its cases apart.
    const std::size_t most_pieces = 20 * leading.pieces + 1000;
    const std::optional<Witness> witness =
        find_witness(ValueObjective(*study.policy, 0, 0), box_.sides, Interval::of(saved_number(*figure)).hi(),
                     most_pieces, request_.budget.is_interrupted);
    if (!witness) {
      return decline("no proof of that figure was found in the form that the checker reads; try a lower --at-least");
    }
    certificate_ = certificate_files(file_, study.models, *study.policy, *witness,
                                     result_.certificate.emplace(CertificateRecord{leading.tau, *figure}));
  }

  void add_comparisons() {
    const std::size_t leading = result_.leading_policy();
    const PolicyStudy& study = study_for(leading);
    result_.sketch = sketch_values(box_, *study.policy, study.worst.point);
    result_.sketch->tau = result_.policies[leading].tau;
    std::set<Point> points;
    for (const PolicyStudy& each : studies_) {
      points.insert(each.worst.point);
    }
    // Where a policy must hedge, the model that leaves it least is one between the extremes.
    if (studies_.size() > 1) {
      points.insert(middle_of(box_.sides));
    }
    result_.best_possible.hi = SavedInterval(least_optimum(studies_.front().models, points), 12).hi;
    announce();
    if (!is_interrupted()) {
      add_sets();
    }
  }

  void add_sets() {
    const std::optional<BoxShift> shift = find_box_shift(studies_.front().models, request_.budget);
    if (!shift && !is_interrupted()) {
      const bool is_fixed = studies_.front().models.loaded().fixed_shift().has_value();
      result_.head.notices.push_back(fmt::format(
          "the paper's sets were not tried, since the rewards are not shown to be positive in the whole box{}",
          is_fixed ? " with this shift; --reward-shift auto chooses one" : " with any shift"));
    }
    for (std::size_t index = 0; shift && index < taus_.size() && !is_interrupted(); ++index) {
      const PolicyStudy& study = study_for(index);
      result_.policies[index].sets =
          certify_with_sets(study.models, *study.policy, taus_[index], *shift, request_.budget);
      result_.head.model.reward_shift = to_string(shift->amount);
      announce();
    }
  }

  const InputFile& file_;
  const CertifyRequest& request_;
  std::vector<Rational> taus_;
  ParameterBox box_;
  std::deque<PolicyStudy> studies_;
  std::size_t finished_studies_ = 0;
  CertifyResult result_;
  std::vector<OutputFile> certificate_;
};

}  // namespace

Certified certify(const InputFile& file, const CertifyRequest& request) { return Certification(file, request).run(); }

}  // namespace certmdp
