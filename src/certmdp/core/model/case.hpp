#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/core/model/model.hpp"

namespace certmdp {

enum class PolicyKind { table, optimal, missing };

/// A baseline model, a perturbed one, a policy and the settings: everything that the quantities depend on.
/// Each distribution sums to exactly 1, and a zero probability is `NumberPool::kZero`.
struct Case {
  std::shared_ptr<const Layout> layout;
  std::shared_ptr<const NumberPool> numbers;
  std::shared_ptr<const Model> baseline;
  /// The same pointer as `baseline` when nothing is perturbed.
  std::shared_ptr<const Model> perturbed;

  /// By state; empty if the file named no start.
  std::vector<NumberId> initial;
  /// By pair, and positive.
  std::vector<NumberId> reference;
  PolicyKind policy_kind = PolicyKind::table;
  /// By pair, for `PolicyKind::table`.
  std::vector<NumberId> policy;

  std::optional<Rational> discount_rate;
  std::optional<Rational> tau;
  Rational epsilon;
  std::optional<Rational> horizon;
  std::optional<Integer> steps;
  /// What has been added to every reward of the file.
  Rational reward_shift = 0;

  /// Pairs plus transitions: the measure of how much work a pass over the case is.
  [[nodiscard]] std::size_t size() const { return layout->pair_count() + baseline->jumps.size(); }
  [[nodiscard]] bool has_rewards() const { return !baseline->rewards.empty(); }
};

std::vector<NumberId> uniform_policy(const Layout& layout, NumberPool& numbers);
std::vector<NumberId> uniform_initial(const Layout& layout, NumberPool& numbers);
std::vector<NumberId> point_initial(const Layout& layout, std::size_t state);

/// Whether the perturbed model has the very same rates as the baseline, or the very same rewards.
bool keeps_rates(const Case& problem);
bool keeps_rewards(const Case& problem);

Case without_perturbation(Case problem);

/// The least reward of both models. The case must have rewards.
Ball least_reward(const Case& problem);
Ball least_reward(const NumberPool& numbers, const std::vector<NumberId>& rewards);

/// The shift that lifts `least` to 1e-5, rounded to 15 digits; 0 if `least` is positive already.
Rational automatic_shift(const Ball& least);

/// The case with `shift` added to every reward of both models.
Case with_reward_shift(Case problem, const Rational& shift);

}  // namespace certmdp
