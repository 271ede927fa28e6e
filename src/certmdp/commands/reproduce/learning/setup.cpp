#include "certmdp/commands/reproduce/learning/setup.hpp"

#include <fmt/core.h>

#include <atomic>
#include <cmath>

#include "certmdp/commands/reproduce/bundled_models.hpp"
#include "certmdp/commands/reproduce/learning/expected_total.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/commands/train/policy_table.hpp"
#include "certmdp/generate/draws.hpp"
#include "certmdp/propose/points.hpp"
#include "certmdp/propose/policy_solver.hpp"
#include "certmdp/support/parallel.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::string changes_text(const std::vector<Family::Definition>& changes, std::string_view separator) {
  std::vector<std::string> words;
  std::ranges::transform(changes, std::back_inserter(words),
                         [](const auto& each) { return each.name + "=" + each.formula.text; });
  return joined(words, separator);
}

}  // namespace

Case Setup::load(const Rational& tau, const std::vector<Family::Definition>& more) const {
  LoadOptions options{.tau = tau, .discount_rate = Rational(1, horizon), .horizon = horizon, .set = set};
  options.set.insert(options.set.end(), more.begin(), more.end());
  return bundled_model(file, options).problem;
}

std::string Setup::key() const {
  return fmt::format("{} {} T={} epochs={} episodes={}", sha256(bundled_file(file).bytes), changes_text(set, ","),
                     horizon, epochs, episodes);
}

std::string Setup::model_text() const {
  return fmt::format("examples/{}{}{}, T = {}", file, set.empty() ? "" : " with ", changes_text(set, ", "), horizon);
}

std::string Setup::training_text() const {
  return fmt::format("{}, {} of {}", counted(seeds, "seed"), counted(epochs, "epoch"), counted(episodes, "episode"));
}

std::string Trainee::key() const {
  return fmt::format("tau={} {} steps={} replica={}", tau, method == Method::actor_critic ? "a2c" : "pg", steps,
                     replica);
}

void for_each_piece(std::string_view task, std::size_t count, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> done = 0;
  for_each_in_parallel(count, [&](std::size_t index) {
    work(index);
    show_progress(task, ++done, count);
  });
}

std::vector<LearnedPolicy> train_networks(const Setup& setup, const std::vector<Trainee>& trainees, std::uint64_t seed,
                                          const Checkpoints& checkpoints) {
  std::vector<LearnedPolicy> learned(trainees.size());
  for_each_piece("training networks", trainees.size(), [&](std::size_t index) {
    const Trainee& trainee = trainees[index];
    const LearningTask task(setup.load(parse_rational(trainee.tau)));
    const LearnerSettings settings{.method = trainee.method,
                                   .uses_network = true,
                                   .step = trainee.steps > 0 ? setup.horizon / static_cast<double>(trainee.steps) : 0,
                                   .epochs = setup.epochs,
                                   .batch = setup.episodes,
                                   .episode_length = setup.horizon,
                                   .learning_rate = 1e-3,
                                   .seed = mixed_seed(seed, stable_hash(trainee.key()))};
    // The weights are kept, and then the cost: they are far smaller than a table of the policy.
    std::vector<double> saved =
        checkpoints.numbers(fmt::format("network {} {} seed={}", setup.key(), trainee.key(), seed), [&] {
          LearnedPolicy fresh = learn_policy(task, settings);
          fresh.parameters.push_back(static_cast<double>(fresh.decisions));
          return fresh.parameters;
        });
    learned[index].decisions = static_cast<std::size_t>(saved.back());
    saved.pop_back();
    learned[index].policy = network_policy(task, saved);
  });
  return learned;
}

std::vector<double> optimal_in_doubles(const Case& problem) {
  const FloatModel model = in_doubles(problem, *problem.baseline, problem.numbers->enclose_all(Precision{}));
  const double r = positive_double(problem.discount_rate.value(), "the discount rate");
  const double tau = Ball(problem.tau.value(), Precision{}).approximate();
  const Eigen::VectorXd values = PolicySolver(model, r).optimal_values(tau);
  return rounded_policy(*problem.layout, model.improve(values, r, tau).policy, false);
}

TrainingRange::TrainingRange(const Setup& setup, int shift) {
  const Case problem = setup.load();
  const JumpModel model(problem, *problem.baseline);
  const auto total = [&](const std::vector<double>& policy) {
    return expected_total(model, policy, setup.horizon) + shift * setup.horizon;
  };
  const std::vector uniform(problem.layout->pair_count(), 1 / static_cast<double>(problem.layout->actions.size()));
  uniform_ = total(uniform);
  optimal_ = total(optimal_in_doubles(problem));
}

std::string TrainingRange::doubt(double total) const {
  constexpr double kConverged = 0.99;
  if (progress(total) >= kConverged) {
    return {};
  }
  return fmt::format(
      "the learner has not converged: it closes {:.1f} % of the gap from the uniform policy to the optimum, and 99 % "
      "is asked",
      std::floor(1000 * progress(total)) / 10);
}

std::string joined_doubts(std::vector<std::string> doubts) {
  std::erase(doubts, "");
  return joined(doubts, "; ");
}

std::string TrainingRange::text() const {
  return fmt::format(
      "For scale: on the nominal model the uniform policy, from which training starts, earns {:.3f}, and the optimal "
      "policy for r = 1/T earns {:.3f}.",
      uniform_, optimal_);
}

}  // namespace certmdp
