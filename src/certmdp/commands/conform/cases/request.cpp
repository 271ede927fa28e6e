#include "certmdp/commands/conform/cases/request.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "certmdp/core/model/distribution.hpp"
#include "certmdp/generate/draft_numbers.hpp"

namespace certmdp {
namespace {

Rational nearby_float32(const Rational& value) {
  if (is_float32(value)) {
    return value;
  }
  constexpr int kKeptBits = 4;
  int exponent = 0;
  const double fraction = std::frexp(value.convert_to<double>(), &exponent);
  return std::lround(std::ldexp(fraction, kKeptBits)) * power(2, std::clamp(exponent, -120, 120) - kKeptBits);
}

/// Normalizes the weights. If a float32 cannot hold the results, they become multiples of a power of two.
void make_sendable(const std::vector<Rational*>& weights) {
  std::vector<Rational> shares;
  std::ranges::transform(weights, std::back_inserter(shares), [](const Rational* weight) { return *weight; });
  normalize(shares);
  if (!std::ranges::all_of(shares, is_float32)) {
    long parts = 16;
    while (parts < static_cast<long>(shares.size() * shares.size())) {
      parts *= 2;
    }
    Rational rest = 1;
    for (Rational& share : shares) {
      share = share == 0 ? share : Rational(std::max(round_down(share * parts), Integer(1))) / parts;
      rest -= share;
    }
    *std::ranges::max_element(shares) += rest;
  }
  for (const std::size_t index : indices(shares.size())) {
    *weights[index] = shares[index];
  }
}

}  // namespace

Case Request::problem() const {
  Case made = to_case(draft);
  made.horizon = horizon;
  if (steps) {
    made.steps = Integer(*steps);
  }
  return made;
}

bool is_float32(const Rational& value) {
  const double size = std::abs(value.convert_to<double>());
  return value == 0 || (size >= std::numeric_limits<float>::min() && size <= std::numeric_limits<float>::max() &&
                        Rational(static_cast<double>(static_cast<float>(size))) == abs(value));
}

Draft sendable(Draft draft) {
  std::vector<std::vector<Rational*>> distributions(2 * draft.state_count() + 1);
  for (Rational& weight : draft.initial) {
    distributions.back().push_back(&weight);
  }
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    choice.rates[state] = choice.perturbed_rates[state] = 0;
    distributions[2 * state].push_back(&choice.policy);
    distributions[2 * state + 1].push_back(&choice.reference);
  });
  std::ranges::for_each(distributions, make_sendable);
  for (const DraftNumber& number : numbers_of(draft)) {
    *number.value = nearby_float32(*number.value);
  }
  return draft;
}

}  // namespace certmdp
