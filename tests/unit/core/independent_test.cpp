// These tests hold the core against dense Eigen solves in Boost's rationals and in mpfr_float, which share none of its
// code.
#include <Eigen/LU>
#include <boost/multiprecision/eigen.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include "certmdp/core/solve/occupancy.hpp"
#include "helpers.hpp"

namespace certmdp {
namespace {

using Float =
    boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<200>, boost::multiprecision::et_off>;
template <typename Scalar>
using ExactColumn = Eigen::Matrix<Scalar, Eigen::Dynamic, 1>;
using Rates = std::vector<Rational> Draft::Choice::*;

Draft normalized(const Draft& draft) { return to_draft(to_case(draft)).value(); }

template <typename Scalar>
ExactColumn<Scalar> dense_occupancy(Draft& draft, Rates rates) {
  const auto count = static_cast<Eigen::Index>(draft.state_count());
  Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic> system(count, count);
  ExactColumn<Scalar> source(count);
  for (Eigen::Index state = 0; state < count; ++state) {
    system(state, state) = Scalar(draft.discount_rate);
    source(state) = Scalar(draft.discount_rate * draft.initial[state]);
  }
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    for (const std::size_t target : indices(draft.state_count())) {
      system(state, state) += Scalar(choice.policy * (choice.*rates)[target]);
      system(target, state) -= Scalar(choice.policy * (choice.*rates)[target]);
    }
  });
  return system.partialPivLu().solve(source);
}

/// The definitions, written out naively. The rewards must be positive, and no jump may be lost.
std::map<std::string, Float> naive_quantities(Draft draft) {
  const ExactColumn<Float> d = dense_occupancy<Float>(draft, &Draft::Choice::rates);
  const ExactColumn<Float> new_d = dense_occupancy<Float>(draft, &Draft::Choice::perturbed_rates);
  const Float r(draft.discount_rate);
  const Float tau(draft.tau);
  const Float epsilon(draft.epsilon);
  std::map<std::string, Float> found;
  Float kl;
  Float mean_log;
  Float reward_sum;
  Float global_sum;
  std::vector<Float> local_sums(draft.state_count());
  const Float k = tau / r;
  Float mean_holder_sum;
  Float mean_log_holder_sum;
  std::vector<Float> holder_sums(draft.state_count());
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    const Float pi(choice.policy);
    const Float mu(choice.reference);
    const Float log_ratio = log(Float(choice.perturbed_reward / choice.reward));
    Float cost = -r * log_ratio;
    for (const std::size_t target : indices(draft.state_count())) {
      const Float rate(choice.rates[target]);
      const Float new_rate(choice.perturbed_rates[target]);
      cost += new_rate - rate + (rate > 0 ? rate * log(rate / new_rate) : Float(0));
    }
    found["value"] += d(state) * pi * Float(choice.reward) / r;
    found["perturbed_value"] += new_d(state) * pi * Float(choice.perturbed_reward) / r;
    found["reward_only_value"] += d(state) * pi * Float(choice.perturbed_reward) / r;
    found["local_constraint_tauinf"] += d(state) * mu * cost;
    kl += pi > 0 ? d(state) * pi * log(pi / mu) : Float(0);
    mean_log += d(state) * pi * log(Float(choice.reward));
    local_sums[state] += mu * exp(cost / tau);
    const Float gain = pi * Float(choice.reward);
    mean_holder_sum += d(state) * pow(gain, 1 / (1 + tau)) * pow(mu, tau / (1 + tau));
    holder_sums[state] += pow(gain, 1 / (1 + k)) * pow(mu, k / (1 + k));
    if (d(state) > 1e-150) {
      reward_sum += d(state) * mu * exp(Float(choice.reward - choice.perturbed_reward) / tau);
      global_sum += d(state) * mu * exp((log(d(state) / new_d(state)) - log_ratio) / tau);
    }
  });
  for (const std::size_t state : indices(draft.state_count())) {
    found["local_constraint"] += d(state) * tau * log(local_sums[state]);
    mean_log_holder_sum += d(state) * log(holder_sums[state]);
  }
  found["regularized_value"] = found["value"] - tau * kl / r;
  found["reward_constraint"] = tau * log(reward_sum);
  found["global_constraint"] = tau * log(global_sum);
  found["state_max_constraint"] = tau * log(*std::max_element(local_sums.begin(), local_sums.end()));
  found["reward_bound"] = found["regularized_value"] - epsilon / r;
  found["global_bound"] = exp(mean_log - tau * kl - epsilon) / r;
  found["local_bound"] = exp(mean_log - (tau * kl + epsilon) / r) / r;
  found["sharp_global_bound"] = pow(mean_holder_sum, 1 + tau) * exp(-epsilon) / r;
  found["local_bound_ceiling"] = exp((1 + k) * mean_log_holder_sum - epsilon / r) / r;
  return found;
}

}  // namespace

TEST_CASE("occupancies contain the exact rational solution at any precision, and become narrow") {
  for_each_family_case(3, [](const Draft& drawn) {
    Draft draft = normalized(drawn);
    const ExactColumn<Rational> exact = dense_occupancy<Rational>(draft, &Draft::Choice::rates);
    for (const Precision precision : {Precision{8}, Precision{53}, Precision{800}, kExact}) {
      const Evaluation evaluation(to_case(draft), precision);
      for (const std::size_t state : indices(draft.state_count())) {
        const Ball& entry = evaluation.dynamics().occupancy()[state];
        REQUIRE(contains(entry, exact(state)));
        REQUIRE((precision.bits < 800 || has_digits(entry, 230)));
        REQUIRE((!precision.exact() || entry.rational() == exact(state)));
      }
    }
  });
}

TEST_CASE("both certified solvers contain the exact solution of a larger model") {
  const std::string_view name = GENERATE("dense", "sparse", "birth-death", "absorbing", "unreachable", "stiff");
  const auto family =
      static_cast<std::size_t>(std::ranges::find(case_families(), name, &CaseFamily::name) - case_families().begin());
  Draft draft = normalized(draw_case({family, 16, 2, 5}));
  const ExactColumn<Rational> exact = dense_occupancy<Rational>(draft, &Draft::Choice::rates);
  for (const auto method : {OccupancyMethod::elimination, OccupancyMethod::relaxation, OccupancyMethod::factors}) {
    for (const long bits : {8, 40, 400}) {
      CAPTURE(name, method, bits);
      const Evaluation evaluation(to_case(draft), Precision{bits});
      const Balls occupancy = solve_occupancy(evaluation.dynamics().chain(), evaluation.baseline().initial(),
                                              evaluation.r(), Precision{bits}, method);
      const bool may_stay_wide = bits < 400 || (name == "stiff" && method == OccupancyMethod::relaxation);
      for (const std::size_t state : indices(draft.state_count())) {
        REQUIRE(contains(occupancy[state], exact(state)));
        REQUIRE((may_stay_wide || has_digits(occupancy[state], 90)));
      }
    }
  }
}

TEST_CASE("the quantities agree with a naive evaluation in mpfr_float") {
  std::size_t compared = 0;
  for_each_family_case(3, [&](const Draft& draft) {
    const Case problem = to_case(draft);
    if (unmet_need(problem, needs::kPositiveRewards)) {
      return;
    }
    for (const auto& [name, naive] : naive_quantities(normalized(draft))) {
      const Ball coarse = quantity_named(name).entries(Evaluation(problem, Precision{8})).front().value();
      const Ball fine = enclose_scalar(problem, name, 60);
      if (isfinite(naive) && fine.is_finite()) {  // The naive formulas overflow on the coldest cases.
        CAPTURE(name, naive.str(70), to_text(fine, 70));
        const Ball reference = from_decimal({naive.str(150), naive.str(150)});
        const Ball allowance = roughly("1e-100") * (1 + abs(reference));
        REQUIRE(overlaps(fine, reference.widened(allowance)));
        REQUIRE(overlaps(coarse, reference.widened(allowance)));
        ++compared;
      }
    }
  });
  CHECK(compared > 900);
}

}  // namespace certmdp
