// Uses all that certmdp.hpp and testing.hpp added in 1.1. Run it in the folder of the inputs.
#include <certmdp/testing.hpp>
#include <iomanip>
#include <iostream>

namespace {

using certmdp::Arrays;
using certmdp::CheckSummary;
using certmdp::ClaimVerdict;
using certmdp::Enclosure;
using certmdp::Problem;
using certmdp::testing::IsNear;

static_assert(static_cast<int>(ClaimVerdict::holds) == 0 && static_cast<int>(ClaimVerdict::overlap_only) == 1 &&
              static_cast<int>(ClaimVerdict::fails) == 2 && static_cast<int>(ClaimVerdict::undecided) == 3 &&
              static_cast<int>(ClaimVerdict::not_applicable) == 4);

/// Each prints one member of a JSON object.
template <typename Value>
void show(const std::string& name, const Value& value) {
  std::cout << std::quoted(name) << ": " << std::boolalpha << std::scientific << std::setprecision(16) << value
            << ",\n";
}

void show_ends(const std::string& name, const std::optional<Enclosure>& ends) {
  show(name, ends ? R"({"lo": ")" + ends->lo + R"(", "hi": ")" + ends->hi + "\"}" : "null");
}

void show_summary(const std::string& name, const CheckSummary& summary) {
  for (const auto& [set, found] : summary.sets) {
    const std::string prefix = name + " " + set + " ";
    show(prefix + "inside", static_cast<int>(found.inside));
    show_ends(prefix + "constraint", found.constraint);
    show_ends(prefix + "true_value", found.true_value);
    show_ends(prefix + "guaranteed_value", found.guaranteed_value);
    show_ends(prefix + "sharp_guaranteed_value", found.sharp_guaranteed_value);
    show_ends(prefix + "least_tau", found.least_tau);
  }
  for (const auto& [id, verdict] : summary.claims) {
    show(name + " claim " + id, static_cast<int>(verdict));
  }
  for (const auto& [set, reason] : summary.skipped) {
    show(name + " skipped " + set, !reason.empty());
  }
  show(name + " has notices", !summary.notices.empty());
}

void show_arrays() {
  const Arrays arrays{.states = 2,
                      .actions = 2,
                      .discount_rate = 0.5,
                      .tau = 0.1,
                      .epsilon = 1,
                      .rates = {0, 1, 0, 2, 3, 0, 0, 0},
                      .rewards = {1, 2, 0.1, -HUGE_VAL},
                      .initial = {1, 0},
                      .policy = {0.25, 0.75, 1, 0},
                      .reference = {0.5, 0.5, 1, 0},
                      .perturbed_rates = {0, 1.1, 0, 2, 2.5, 0, 0, 0},
                      .perturbed_rewards = {1, 1.9, 0.1, -HUGE_VAL}};
  const Problem problem = Problem::from_arrays(arrays);
  const Enclosure value = problem.scalar("value");
  show_ends("value", value);
  show("lower", value.lower());
  show("upper", value.upper());
  show_ends("sharp", problem.scalar("sharp_global_bound"));
  show_ends("overridden", Problem::from_arrays(arrays, {{"tau", "2"}, {"max-bits", "512"}}).scalar("optimal_value"));
  show_summary("arrays", problem.assess());
  show_summary("family", Problem::load("steps.toml").assess(10));

  CHECK_THAT(value.upper(), IsNear(value, 1e-12));
  show("near", IsNear(value, 1e-12).match(value.lower()));
  show("far", IsNear(value, 1e-12, 1e-3).match(value.lower() + 1));
  show("near table", IsNear(problem.table("optimal_policy"), 0, 1).match(std::vector<double>{0.5, 0.5, 0.5, NAN}));
  show("described", !IsNear(value, 0).describe().empty());
}

void show_generator() {
  const certmdp::testing::ModelShapes shapes{
      .most_states = 3, .most_actions = 2, .unavailable_actions = true, .negative_rewards = true};
  bool are_valid = true;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Arrays model = certmdp::testing::models(shapes)(rc::Random(seed), rc::kNominalSize).value();
    are_valid = are_valid && model.states <= 3 && model.actions <= 2 && !rc::toString(model).empty() &&
                Problem::from_arrays(model).scalar("perturbed_value").accurate;
  }
  show("models are valid", are_valid);
  show("default model has states", certmdp::testing::models()(rc::Random(1), rc::kNominalSize).value().states > 0);
}

}  // namespace

TEST_CASE("the interface of 1.1") {
  std::cout << "{\n";
  show_arrays();
  show_generator();
  try {
    static_cast<void>(Problem::from_arrays({.states = 2, .actions = 1, .rates = {0}}));
    std::cout << "\"refused\": false}\n";
  } catch (const certmdp::InputError&) {
    std::cout << "\"refused\": true}\n";
  }
}
