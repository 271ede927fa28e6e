#include "certmdp/core/ranges/piece_bounds.hpp"

#include <algorithm>

namespace certmdp {

LowerBound least_form_bound(PieceValues& values, std::span<const FormId> forms) {
  Interval least = values.of_form(forms.front()).range;
  for (const FormId form : forms) {
    least = min(least, values.of_form(form).range);
  }
  return values.bound(least);
}

const FormId* first_in_doubt(PieceValues& values, std::span<const FormId> requirements) {
  const auto found =
      std::ranges::find_if(requirements, [&](FormId each) { return values.of_form(each).range.lo() <= 0; });
  return found == requirements.end() ? nullptr : &*found;
}

LowerBound validity_bound(PieceValues& values, std::span<const FormId> requirements) {
  return values.bound(Interval::point(first_in_doubt(values, requirements) == nullptr ? 1 : 0));
}

bool is_surely_invalid(const FormBox& box, const Point& point, std::span<const FormId> requirements) {
  const Piece piece = Piece::at(point);
  PieceValues values(box, piece);
  return std::ranges::any_of(requirements, [&](FormId each) { return values.of_form(each).range.hi() < 1; });
}

LowerBound least_reward_bound(const FixedPolicy& policy, PieceValues& values) {
  const std::vector<Interval> atoms = policy.chain.atom_ranges(values);
  Interval least = policy.chain.sources.range(0, atoms);
  for (const std::size_t state : indices(policy.chain.sources.size())) {
    least = min(least, policy.chain.sources.range(state, atoms));
  }
  return values.bound(least * reciprocal(Interval::of(policy.discount_rate)));
}

Bounded from_start(const FixedPolicy& policy, const std::vector<double>& by_state) {
  Bounded total;
  for (const std::size_t state : indices(by_state.size())) {
    if (!policy.initial[state].is_zero()) {
      total += policy.initial[state] * Bounded{by_state[state], 0};
    }
  }
  return total;
}

Interval missing_constant(const FixedPolicy& policy, const PieceChain::Cover& cover) {
  Interval largest;
  for (const Interval shortfall : cover.shortfall) {
    largest = max(largest, shortfall);
  }
  return largest * reciprocal(Interval::of(policy.discount_rate));
}

LowerBound value_floor(const FixedPolicy& policy, const PieceChain& chain, const PieceChain::Guess& guess,
                       const PieceChain::Cover& cover) {
  Interval value = Interval::of(from_start(policy, guess.centre) - from_start(policy, cover.y));
  for (const std::size_t index : indices(chain.axes().size())) {
    value += Interval::of(from_start(policy, guess.slopes[index])) * chain.offset(index);
  }
  return LowerBound(value - missing_constant(policy, cover));
}

}  // namespace certmdp
