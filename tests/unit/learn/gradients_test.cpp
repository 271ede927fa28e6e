#include <catch2/catch.hpp>

#include "certmdp/commands/reproduce/bundled_models.hpp"
#include "certmdp/commands/train/critic.hpp"
#include "certmdp/commands/train/experience.hpp"
#include "certmdp/commands/train/policy_table.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/formats/case/case_reader.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kMaskedCase = R"({
  "discount_rate": 2, "tau": 0.7, "initial": "uniform", "policy": "uniform",
  "rewards": [[1, 2, 0], [8, null, 6], [0, 1, 3]], "reference": [[0.5, 0.3, 0.2], [0.9, 0, 0.1], [0.2, 0.2, 0.6]],
  "rates": [[[0, 2, 0], [0, 0, 4], [0, 1, 1]], [[2, 0, 0], null, [0, 0, 1]], [[2, 0, 0], [0, 3, 0], [0, 0, 0]]]})";

Eigen::VectorXd random_vector(Eigen::Index size, Chance& chance) {
  Eigen::VectorXd vector(size);
  for (double& entry : vector) {
    entry = 2 * chance.uniform() - 1;
  }
  return vector;
}

/// The central difference of `objective` along one parameter.
template <typename Objective>
double finite_difference(Approximator& function, Eigen::Index parameter, Objective objective) {
  constexpr double kStep = 1e-5;
  const Eigen::VectorXd step = kStep * Eigen::VectorXd::Unit(function.parameters().size(), parameter);
  function.move(step);
  const double above = objective();
  function.move(-2 * step);
  const double below = objective();
  function.move(step);
  return (above - below) / (2 * kStep);
}

TEST_CASE("a network's gradient is its finite differences, and it is evaluated once for each distinct state") {
  const LoadOptions small{.set = {parameter_at("cap", 2)}};
  const Case problem = GENERATE(true, false) ? parse_case(kMaskedCase) : bundled_model("queueing.toml", small).problem;
  const std::size_t last = problem.layout->state_count() - 1;
  const std::vector<std::size_t> visits{last, 1, last, 0, 1, last};
  Chance chance(1);
  const auto network = make_network(*problem.layout, 3, chance);
  network->move(0.2 * random_vector(network->parameters().size(), chance));
  const auto objective = [&] {
    double total = 0;
    for (const std::size_t visit : indices(visits.size())) {
      const double output = network->outputs(visits[visit])[visit % 3];
      network->slopes(visits[visit])[visit % 3] += std::cos(output);
      total += std::sin(output);
    }
    return total;
  };
  objective();
  CHECK(network->states() == std::vector<std::size_t>{last, 1, 0});
  const Eigen::VectorXd gradient = network->gradient();
  double largest_error = 0;
  for (Eigen::Index parameter = 0; parameter < gradient.size(); ++parameter) {
    largest_error =
        std::max(largest_error, std::abs(gradient[parameter] - finite_difference(*network, parameter, objective)));
  }
  CHECK(gradient.norm() > 1);
  CHECK(largest_error < 1e-7);
}

TEST_CASE("both sampled gradients are the finite differences of the enclosed regularized value") {
  const Case problem = parse_case(kMaskedCase);
  const LearningTask task(problem);
  Chance chance(2);
  Actor actor(task, make_table(*problem.layout, 3), 0.1);
  actor.logits().move(random_vector(9, chance));
  const auto exact = [&] { return Evaluation(with_policy(problem, actor.policy()), Precision{}); };
  Eigen::VectorXd expected(9);
  for (Eigen::Index parameter = 0; parameter < 9; ++parameter) {
    expected[parameter] = finite_difference(actor.logits(), parameter, [&] {
      const Evaluation evaluation = exact();
      return regularized_value(evaluation, evaluation.tau()).approximate();
    });
  }
  const Balls occupancy = exact().dynamics().occupancy();

  Experience experience(task, 0, 3);
  const auto critic = make_table_critic(task);
  const bool one_step = GENERATE(true, false);
  const bool with_rival = GENERATE(true, false);
  CAPTURE(one_step, with_rival);
  critic->review(experience.pieces(actor, 200'000, 0.5));
  const Batch batch = experience.pieces(actor, 1'000'000, 0.5);
  const Surprises surprises = critic->review(batch);
  std::vector<double> advantages = one_step ? surprises.one_step : surprises.whole_path;
  std::vector<double> shares(3);
  for (const std::size_t index : indices(batch.size())) {
    advantages[index] -= with_rival ? surprises.rival[index] : 0;
    shares[batch[index].state] += 1 / static_cast<double>(batch.size());
  }
  Eigen::VectorXd sampled = actor.gradient(batch, advantages);
  // From the batch's share of each state to its discounted number of decisions, and back to the case's units.
  constexpr double kRewardSpread = 8;
  for (const std::size_t state : indices(3)) {
    const double decisions = occupancy[state].approximate() * (task.model.event_rates[state] / task.discount_rate + 1);
    sampled.segment(3 * static_cast<Eigen::Index>(state), 3) *=
        decisions / shares[state] * kRewardSpread / task.time_scale;
  }
  CAPTURE(sampled.transpose(), expected.transpose());
  CHECK((sampled - expected).norm() < 0.015 * expected.norm());
  CHECK(sampled[4] == 0);
}

TEST_CASE("decisions on a grid cover each episode exactly, with one more wherever the action is unavailable") {
  const LearningTask task(parse_case(kMaskedCase));
  Actor actor(task, make_table(*task.model.layout, 3), 0);
  const Batch batch = Experience(task, 0.1 * task.time_scale, 1).episodes(actor, 200, 3 * task.time_scale);
  double discount = 1;
  std::size_t episodes = 0;
  for (const Decision& decision : batch) {
    discount *= 1 - task.discount_rate * decision.duration;
    if (decision.is_last) {
      REQUIRE(std::exchange(discount, 1) == Approx(std::exp(-6)));
      ++episodes;
    }
  }
  CHECK(episodes == 200);
  CHECK(batch.size() > episodes * 30);
  CHECK(batch.size() < episodes * 33);
}

TEST_CASE("Adam's steps are those of its definition") {
  Adam adam(1, 0.999);
  CHECK(adam.step(Eigen::VectorXd::Constant(1, 4e-9))[0] == Approx(1));
  CHECK(adam.step(Eigen::VectorXd::Constant(1, -2e-9))[0] == Approx(0.16 / 0.19 / std::sqrt(0.019984 / 0.001999)));
}

}  // namespace
}  // namespace certmdp
