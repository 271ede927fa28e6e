#pragma once

#include "certmdp/core/solve/optimal_policy.hpp"
#include "certmdp/core/theory/dynamics.hpp"

namespace certmdp {

/// What a case's baseline model and policy determine, at one precision. Each part is computed on first use and
/// then serves every perturbed model. Not thread-safe. A part needs the inputs that its definition names.
class Baseline {
 public:
  /// What takes the place of the case's own, where it is not rational.
  struct Replacements {
    /// Positive.
    std::optional<Ball> discount_rate;
    /// By pair, with an exact zero wherever π is 0.
    std::optional<Balls> policy;
  };

  Baseline(std::shared_ptr<const Case> problem, Precision precision, Replacements replaced = {});
  /// Its dynamics refer to its initial law, so it stays where it is.
  Baseline(const Baseline&) = delete;
  Baseline& operator=(const Baseline&) = delete;

  [[nodiscard]] const Case& problem() const { return *problem_; }
  [[nodiscard]] const Layout& layout() const { return *problem_->layout; }
  [[nodiscard]] Precision precision() const { return precision_; }
  [[nodiscard]] const Balls& numbers() const { return numbers_; }
  [[nodiscard]] Ball enclose(const Rational& value) const { return {value, precision_}; }

  [[nodiscard]] Ball discount_rate() const {
    return replaced_.discount_rate ? *replaced_.discount_rate : enclose(problem_->discount_rate.value());
  }
  [[nodiscard]] Ball tau() const { return enclose(problem_->tau.value()); }
  [[nodiscard]] const Balls& initial() const;
  [[nodiscard]] const Ball& reference(std::size_t pair) const { return numbers_[problem_->reference[pair]]; }
  [[nodiscard]] const Ball& reward(std::size_t pair) const { return numbers_[problem_->baseline->rewards[pair]]; }
  /// By pair, with an exact zero wherever π is 0. Throws `Undecided` while a greedy policy's ties are.
  [[nodiscard]] const Balls& policy() const;
  /// The same, but an action that may or may not tie for the best has an entry that encloses [0, 1].
  [[nodiscard]] const Balls& possible_policy() const;
  [[nodiscard]] bool has_open_tie() const { return !open_states().empty(); }

  [[nodiscard]] const Dynamics& dynamics() const;
  /// `model` under this policy and start; `numbers` encloses the model's pool. Throws `Undecided` if
  /// its path depends on an open tie.
  [[nodiscard]] Dynamics dynamics_of(const Model& model, const Balls& numbers) const;

  /// Σ π(a|state)·x(pair) over the actions that π takes.
  [[nodiscard]] Ball policy_mean(std::size_t state, const std::function<Ball(std::size_t pair)>& x) const;
  /// E[x] = Σ d(s) π(a|s) x(s,a)
  [[nodiscard]] Ball expectation(const std::function<Ball(std::size_t pair)>& x) const;

  [[nodiscard]] const Balls& policy_kl() const;
  /// KL = Σ d(s)·policy_kl(s)
  [[nodiscard]] const Ball& mean_kl() const;
  [[nodiscard]] const Ball& mean_reward() const;
  [[nodiscard]] const Ball& mean_log_reward() const;

  [[nodiscard]] Bellman bellman() const { return {*problem_, *problem_->baseline, numbers_, discount_rate(), tau()}; }
  [[nodiscard]] const Balls& optimal_state_value() const;
  [[nodiscard]] const OptimalPolicy& optimal_policy() const;
  /// Σ ρ(s)·values(s)
  [[nodiscard]] Ball from_start(const Balls& values) const;
  [[nodiscard]] Ball optimal_value() const { return from_start(optimal_state_value()); }

 private:
  [[nodiscard]] std::span<const std::size_t> open_states() const;
  [[nodiscard]] bool follows_reference(std::size_t state) const;
  [[nodiscard]] Balls looked_up(const std::vector<NumberId>& ids) const;

  std::shared_ptr<const Case> problem_;
  Precision precision_;
  Replacements replaced_;
  Balls numbers_;
  Lazy<Balls> initial_;
  Lazy<Balls> policy_;
  Lazy<Dynamics> dynamics_;
  Lazy<Balls> policy_kl_;
  Lazy<Ball> mean_kl_;
  Lazy<Ball> mean_reward_;
  Lazy<Ball> mean_log_reward_;
  Lazy<Balls> optimal_state_value_;
  Lazy<OptimalPolicy> optimal_policy_;
};

}  // namespace certmdp
