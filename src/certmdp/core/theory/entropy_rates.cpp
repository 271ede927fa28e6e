#include "certmdp/core/theory/entropy_rates.hpp"

#include <deque>

#include "certmdp/core/numeric/dot_product.hpp"
#include "certmdp/core/numeric/soft_maximum.hpp"
#include "certmdp/core/theory/pair_cache.hpp"

namespace certmdp {
namespace {

/// The logarithm of each number is taken once, and stays in its place.
class Logarithms {
 public:
  explicit Logarithms(const Balls& numbers) : numbers_(numbers), places_(numbers.size()) {}

  const Ball& operator[](NumberId id) {
    if (places_[id] == nullptr) {
      places_[id] = &logarithms_.emplace_back(log(numbers_[id]));
    }
    return *places_[id];
  }

 private:
  const Balls& numbers_;
  std::vector<const Ball*> places_;
  std::deque<Ball> logarithms_;
};

}  // namespace

// A positive rate goes into two dot products, which need no quotient and no temporary. A zero has conventions of its
// own, and an exact form must keep its shape to show a tie, so those go through `divergence`.
Balls entropy_rates(const Case& problem, const Balls& numbers) {
  const auto is_plain = [&](NumberId id) { return !numbers[id].has_form() && numbers[id].is_positive(); };
  PairCache term([&](NumberId rate, NumberId perturbed) { return divergence(numbers[rate], numbers[perturbed]); });
  Logarithms logarithms(numbers);
  const Ball one = 1;
  DotProduct added;
  DotProduct removed;
  Balls totals(problem.layout->pair_count());
  for (const std::size_t pair : indices(totals.size())) {
    const auto add_target = [&](std::size_t /*target*/, NumberId rate, NumberId perturbed) {
      if (rate == perturbed) {
        return;
      }
      if (!is_plain(rate) || !is_plain(perturbed)) {
        totals[pair] += term(rate, perturbed);
        return;
      }
      added.add(one, numbers[perturbed]);
      added.add(numbers[rate], logarithms[rate]);
      removed.add(one, numbers[rate]);
      removed.add(numbers[rate], logarithms[perturbed]);
    };
    for_each_target(problem.baseline->jumps_of(pair), problem.perturbed->jumps_of(pair), add_target);
    totals[pair] += added.take() - removed.take();
  }
  return totals;
}

}  // namespace certmdp
