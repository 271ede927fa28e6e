#pragma once

#include "certmdp/commands/falsify/conjecture.hpp"

namespace certmdp::conjecture {

inline constexpr long kSlackDigits = 3;

/// A conjecture on one case, at the first precision that settles it and gives a positive slack its digits, or at the
/// last one.
struct Trial {
  Reading reading;
  Precision precision;
  /// The precisions that were tried.
  std::size_t passes = 0;
};

Trial run_trial(const Conjecture& conjecture, const Case& problem, const std::vector<Precision>& ladder);

/// What some trials came to. Each trial is in one of holds, fails, undecided, unmet and skipped.
struct Tally {
  std::size_t tried = 0;
  std::size_t met_assumptions = 0;
  std::size_t holds = 0;
  std::size_t fails = 0;
  std::size_t undecided = 0;
  std::size_t unmet = 0;
  /// By the reason why the conjecture is undefined.
  std::map<std::string, std::size_t> skipped;
  /// Of those that hold.
  std::size_t exact_ties = 0;
  /// The sides are too close for the slack to be known, or to be known not to be 0.
  std::size_t possible_ties = 0;
  std::size_t infinite = 0;
  /// A loop that left out every round settles the claim, whatever the numbers are.
  std::size_t vacuous = 0;
  /// Of the slacks that are certainly positive and known to `kSlackDigits`. It encloses the least of them.
  std::optional<Ball> least_positive_slack;

  std::optional<Draft> closest_case;
  std::optional<Draft> undecided_case;
  std::optional<Draft> counterexample;

  /// `draft` is the case, if it is to be kept as an example.
  void add(const Reading& reading, const Draft* draft);
  void add(const Tally& later);
};

/// Runs and counts the trials of one task.
class Trials {
 public:
  Trials(const Conjecture& conjecture, long cap_bits);

  /// The draft must be admissible.
  Reading run(Draft draft);

  [[nodiscard]] const Conjecture& conjecture() const { return conjecture_; }
  [[nodiscard]] const Tally& tally() const { return tally_; }
  [[nodiscard]] bool has_counterexample() const { return tally_.counterexample.has_value(); }
  /// The evaluations so far: a measure of time that is the same on every machine.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  const Conjecture& conjecture_;
  std::vector<Precision> full_ladder_;
  std::vector<Precision> short_ladder_;
  Tally tally_;
  std::size_t work_ = 0;
};

/// Valid, with τ > 0 and ε ≥ 0 as in the paper.
bool is_admissible(const Draft& draft);

/// Doubling from 128 bits to the cap, with exact passes.
std::vector<Precision> ladder_to(long cap_bits);

}  // namespace certmdp::conjecture
