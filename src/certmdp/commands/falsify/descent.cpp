#include "certmdp/commands/falsify/descent.hpp"

#include <algorithm>
#include <cmath>

#include "certmdp/commands/falsify/equalities.hpp"
#include "certmdp/commands/falsify/line_search.hpp"
#include "certmdp/commands/falsify/moves.hpp"

namespace certmdp::conjecture {
namespace {

constexpr std::array kRoles{Role::epsilon, Role::tau,    Role::discount_rate,    Role::initial, Role::reference,
                            Role::policy,  Role::reward, Role::perturbed_reward, Role::rate,    Role::perturbed_rate};

class Descent {
 public:
  Descent(Trials& trials, Draft start, Scale scale, DescentLimits limits, Draws& draws)
      : trials_(trials),
        literals_(trials.conjecture().literals().begin(), trials.conjecture().literals().end()),
        scale_(scale),
        limits_(limits),
        draws_(draws),
        best_(std::move(start)),
        score_(score_of(trials.run(best_), scale)) {}

  void run() {
    constexpr double kLeastGain = 0.05;
    if (draws_.one_in(3)) {
      try_equalities();
    }
    for (bool is_gaining = true; is_gaining && !is_over();) {
      const Score before = score_;
      try_growing();
      sweep();
      is_gaining = score_ < Score{before.stage, before.log_gap - kLeastGain};
    }
  }

 private:
  [[nodiscard]] bool is_over() const { return trials_.has_counterexample() || trials_.work() >= limits_.work; }
  [[nodiscard]] bool has_slope() const {
    return score_.stage == Score::Stage::slack || score_.stage == Score::Stage::unmet;
  }

  /// Scores the draft, and keeps it if it is the best so far.
  Score offer(std::optional<Draft> draft, double least_gain = 0) {
    if (!draft || is_over() || !is_admissible(*draft)) {
      return {};
    }
    const Score score = *draft == best_ ? score_ : score_of(trials_.run(*draft), scale_);
    if (score < Score{score_.stage, score_.log_gap - least_gain}) {
      score_ = score;
      best_ = std::move(*draft);
    }
    return score;
  }

  /// Leaves out the kinds of number that make no difference here.
  Roles relevant_roles() {
    Roles roles;
    for (const Role role : kRoles) {
      const Score before = score_;
      const Direction direction = random_direction(best_, {role}, draws_);
      const Score after = direction.empty() ? Score() : offer(moved(best_, direction, 0.5));
      if (!has_slope() || before < after || after < before) {
        roles.insert(role);
      }
    }
    return roles;
  }

  /// Returns the length of the next first stride on this line.
  double follow(const Direction& direction, double stride) {
    constexpr double kSteepest = 600;
    const Draft origin = best_;
    const Score level = score_;
    const double place = search_line(
        [&](double distance) {
          const Score score = offer(moved(origin, direction, distance));
          if (is_over() || score.stage != level.stage) {
            return is_over() || score.stage < level.stage ? 0 : HUGE_VAL;
          }
          return std::exp(std::clamp(score.log_gap - level.log_gap, -kSteepest, kSteepest));
        },
        stride);
    return place == 0 ? -stride / 8 : std::clamp(place, -2.0, 2.0);
  }

  /// A larger case is slower to search, so it must gain more than rounding could.
  void try_growing() {
    constexpr double kLeastGain = 1e-9;
    const auto grows = [&](auto larger) {
      const std::size_t states = best_.state_count();
      if (states < limits_.sizes.states) {
        offer(larger(best_), kLeastGain);
      }
      return best_.state_count() > states;
    };
    const auto with_some_twin = [&](const Draft& draft) {
      return with_twin_state(draft, draws_.below(draft.state_count()));
    };
    while (grows(with_longer_chain) || grows(with_some_twin) || grows(with_another_state)) {
    }
    for (std::size_t actions = 0; actions < best_.action_count() && best_.action_count() < limits_.sizes.actions;) {
      actions = best_.action_count();
      offer(with_another_action(best_), kLeastGain);
    }
  }

  /// Most starts leave them out: an equality is often harmless, and the search would never get away from it.
  void try_equalities() {
    for (const Edit& edit : equality_edits()) {
      if (!is_over()) {
        offer(edited_draft(best_, edit));
      }
    }
  }

  void sweep() {
    constexpr int kJumps = 16;
    const Roles roles = relevant_roles();
    for (int jump = 0; jump < kJumps && !roles.empty(); ++jump) {
      offer(jumped(best_, roles, literals_, draws_));
    }
    const Draft start = best_;
    for (const Direction& direction : directions_for(best_, roles, draws_)) {
      if (has_slope() && !is_over()) {
        double& stride = strides_.try_emplace(direction, 0.5).first->second;
        stride = follow(direction, stride);
      }
    }
    // In a narrow valley, the sum of a sweep's moves points along it.
    if (const Direction onward = direction_between(start, best_); has_slope() && !onward.empty()) {
      follow(onward, 1);
    }
  }

  Trials& trials_;
  std::vector<Rational> literals_;
  Scale scale_;
  DescentLimits limits_;
  Draws& draws_;
  Draft best_;
  Score score_;
  std::map<Direction, double> strides_;
};

}  // namespace

void descend(Trials& trials, const Draft& start, Scale scale, DescentLimits limits, Draws& draws) {
  Descent(trials, start, scale, limits, draws).run();
}

}  // namespace certmdp::conjecture
