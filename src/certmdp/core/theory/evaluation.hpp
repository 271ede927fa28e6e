#pragma once

#include <unordered_map>

#include "certmdp/core/theory/baseline.hpp"

namespace certmdp {

/// A whole case at one precision: its baseline, and the tables that compare the perturbed model with it.
/// Each is computed on first use, and none depends on τ. Not thread-safe.
class Evaluation {
 public:
  Evaluation(const Case& problem, Precision precision);
  /// Reuses `baseline`. The case must differ from the baseline's own only in its perturbed model, and its pool
  /// must have grown from the baseline's.
  Evaluation(std::shared_ptr<const Case> problem, std::shared_ptr<const Baseline> baseline);

  [[nodiscard]] const Case& problem() const { return *problem_; }
  [[nodiscard]] const Layout& layout() const { return *problem_->layout; }
  [[nodiscard]] const Baseline& baseline() const { return *baseline_; }
  [[nodiscard]] Precision precision() const { return baseline_->precision(); }
  [[nodiscard]] Ball enclose(const Rational& value) const { return baseline_->enclose(value); }
  [[nodiscard]] const Ball& number(NumberId id) const { return numbers()[id]; }

  [[nodiscard]] Ball r() const { return baseline_->discount_rate(); }
  [[nodiscard]] Ball tau() const { return baseline_->tau(); }
  [[nodiscard]] Ball epsilon() const { return enclose(problem_->epsilon); }

  [[nodiscard]] const Dynamics& dynamics() const { return baseline_->dynamics(); }
  /// Whether the policy meets no changed rate.
  [[nodiscard]] bool keeps_dynamics() const;
  /// The very same object as `dynamics()` if it `keeps_dynamics()`.
  [[nodiscard]] const Dynamics& perturbed_dynamics() const;
  [[nodiscard]] const Ball& perturbed_reward(std::size_t pair) const {
    return number(problem_->perturbed->rewards[pair]);
  }

  /// R − R̃
  [[nodiscard]] Ball reward_loss(std::size_t pair) const;
  /// log(R̃/R), by pair.
  [[nodiscard]] const Balls& log_reward_ratio() const;
  /// ℓ, by pair.
  [[nodiscard]] const Balls& entropy_rate() const;
  /// ℓ of the π-mixed rates, by state.
  [[nodiscard]] const Balls& policy_entropy_rate() const;
  /// c = ℓ − r log(R̃/R), by pair.
  [[nodiscard]] const Balls& perturbation_cost() const;
  /// log(d/d̃) by state, and 0 where d is 0.
  [[nodiscard]] const Balls& log_occupancy_ratio() const;
  /// f = log(d/d̃) − log(R̃/R), for a pair of a visited state.
  [[nodiscard]] Ball occupancy_cost(std::size_t state, std::size_t pair) const;

  /// `figure(*this)`, computed once.
  [[nodiscard]] const Ball& once(Ball (*figure)(const Evaluation&)) const;

 private:
  [[nodiscard]] const Balls& numbers() const;
  /// Whether the actions that π takes in the state have the same rates in both models.
  [[nodiscard]] bool same_mixed_rates(std::size_t state) const;

  std::shared_ptr<const Case> problem_;
  std::shared_ptr<const Baseline> baseline_;
  mutable std::unordered_map<Ball (*)(const Evaluation&), Ball> figures_;
  Lazy<bool> keeps_dynamics_;
  Lazy<Balls> own_numbers_;
  Lazy<std::optional<Dynamics>> perturbed_dynamics_;
  Lazy<Balls> log_reward_ratio_;
  Lazy<Balls> entropy_rate_;
  Lazy<Balls> policy_entropy_rate_;
  Lazy<Balls> perturbation_cost_;
  Lazy<Balls> log_occupancy_ratio_;
};

}  // namespace certmdp
