#include "certmdp/commands/simulate/jump_model.hpp"

#include <algorithm>
#include <cmath>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

/// Products and squares of numbers up to this size stay within the range of doubles.
constexpr double kLargestMagnitude = 1e100;

void require_magnitude(bool fits, std::string_view what) {
  if (!fits) {
    refuse("paths are drawn in double precision, so {} must be between 1e-100 and 1e100; change the units", what);
  }
}

bool is_ordinary(double size) { return size >= 1 / kLargestMagnitude && size <= kLargestMagnitude; }

/// A pool's numbers as doubles, each found once, at whatever precision its formula needs.
class NearestDoubles {
 public:
  explicit NearestDoubles(const NumberPool& numbers) : numbers_(numbers), known_(numbers.size()) {}

  double operator()(NumberId id) {
    std::optional<double>& known = known_[id];
    return known ? *known : known.emplace(nearest(id));
  }

 private:
  [[nodiscard]] double nearest(NumberId id) const {
    constexpr long kDigits = 25;
    constexpr long kBelowEveryDouble = -1075;
    const auto suffices = [](const Ball& ball) {
      return has_digits(ball, kDigits) || ball.magnitude() < kBelowEveryDouble;
    };
    const Ball ball = enclose_until(numbers_, id, suffices);
    if (!suffices(ball)) {
      throw Undecided("a number of the model is not known to double precision at the precision cap");
    }
    return ball.approximate();
  }

  const NumberPool& numbers_;
  std::vector<std::optional<double>> known_;
};

}  // namespace

JumpModel::JumpModel(const Case& problem, const Model& model) : layout(problem.layout), first_jump(model.first_jump) {
  NearestDoubles numbers(*problem.numbers);
  for (const Jump& jump : model.jumps) {
    targets.push_back(jump.target);
    rates.push_back(numbers(jump.rate));
    require_magnitude(rates.back() <= kLargestMagnitude, "the largest rate");
  }
  double largest_reward = 0;
  for (const NumberId reward : model.rewards) {
    rewards.push_back(numbers(reward));
    largest_reward = std::max(largest_reward, std::abs(rewards.back()));
  }
  const bool earns_nothing = std::ranges::all_of(model.rewards, [](NumberId id) { return id == NumberPool::kZero; });
  require_magnitude(earns_nothing || is_ordinary(largest_reward), "the size of the largest reward");
  for (const NumberId share : problem.initial) {
    initial.push_back(numbers(share));
  }
  sum_rates();
}

void JumpModel::sum_rates() {
  exit_rates.assign(layout->pair_count(), 0);
  event_rates.assign(layout->state_count(), 0);
  for (const std::size_t state : indices(layout->state_count())) {
    for (const std::size_t pair : layout->pairs(state)) {
      for (const std::size_t jump : jumps(pair)) {
        exit_rates[pair] += rates[jump];
      }
      event_rates[state] = std::max(event_rates[state], exit_rates[pair]);
    }
  }
}

double positive_double(const Rational& value, std::string_view what) {
  const double nearest = Ball(value, Precision{}).approximate();
  require_magnitude(is_ordinary(nearest), what);
  return nearest;
}

std::vector<double> policy_in_doubles(const Case& problem) {
  constexpr long kAccurateBits = 50;
  const auto shared = std::make_shared<const Case>(problem);
  for (const Precision precision : ladder_for(problem, Precision{}.bits)) {
    try {
      const Baseline baseline(shared, precision);
      const Balls& shares = baseline.policy();
      if (std::ranges::all_of(shares, [](const Ball& share) { return share.radius().magnitude() < -kAccurateBits; })) {
        std::vector<double> policy;
        for (const Ball& share : shares) {
          policy.push_back(std::max(0.0, share.approximate()));
        }
        return policy;
      }
    } catch (const Undecided&) {
      continue;  // More precision may part the tied actions.
    }
  }
  throw Undecided("the optimal policy is undecided at the precision cap; give a positive --tau or another --policy");
}

}  // namespace certmdp
