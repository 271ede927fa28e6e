#include "certmdp/commands/sweep/cell_models.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <numeric>

#include "certmdp/core/filter/bounded_pool.hpp"
#include "certmdp/core/model/reward_shift.hpp"
#include "certmdp/language/family/build_model.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

std::vector<NumberId> distinct_rewards(const Model& model) {
  std::vector<NumberId> rewards = model.rewards;
  std::ranges::sort(rewards);
  rewards.erase(std::unique(rewards.begin(), rewards.end()), rewards.end());
  return rewards;
}

Lanes least_of(const std::vector<NumberId>& rewards, const std::vector<Lanes>& numbers) {
  return vectorized([&] {
    // As `min` would give it, but without a test in each round.
    Lanes least = numbers[rewards.front()];
    ByLane<double> size{};
    for (const NumberId reward : rewards) {
      const Lanes& next = numbers[reward];
      least.fill([&](std::size_t lane) {
        const auto [middle, radius] = next[lane];
        size[lane] += std::abs(middle) + radius;
        return Bounded{middle < least[lane].middle ? middle : least[lane].middle,
                       radius > least[lane].radius ? radius : least[lane].radius};
      });
    }
    least.fill([&](std::size_t lane) { return size[lane] < Bounded::kLargest ? least[lane] : Bounded::unknown(); });
    return least;
  });
}

}  // namespace

CellModels::CellModels(LoadedCase loaded, const ParameterGrid& grid) : loaded_(std::move(loaded)), grid_(grid) {
  try {
    Built pattern = built(0, true);
    pattern_ = std::move(pattern.problem);
    assumed_positive_ = std::move(pattern.assumed_positive);
  } catch (const StructureVaries&) {
    pattern_.reset();
  } catch (const InputError&) {
    pattern_.reset();  // The fault may lie in a jump that no cell has. If it is real, a cell will show it.
  }
}

CellModels::Built CellModels::built(std::size_t cell, bool with_variables) const {
  auto numbers = std::make_shared<NumberPool>(*baseline().numbers);
  ParameterValues values = loaded_.family->perturbed;
  for (const std::size_t axis : indices(grid_.axes().size())) {
    const Rational& value = grid_.value(cell, axis);
    values[grid_.axes()[axis].name] = with_variables ? numbers->variable(value) : numbers->constant(value);
  }
  Scope scope(loaded_.family->family, values, *numbers);
  auto model = std::make_shared<Model>(build_model(scope, *baseline().layout));
  model->add_to_rewards(numbers->constant(loaded_.reward_shift.value_or(0)), *numbers);
  Case problem = baseline();
  problem.numbers = numbers;
  problem.perturbed = model;
  return {std::move(problem), scope.assumed_positive()};
}

Case CellModels::at(std::size_t cell) const {
  return at_place("at " + grid_.describe(cell), [&] { return built(cell, false).problem; });
}

void CellModels::require_valid(std::size_t cell, OneLane numbers) const {
  const auto is_positive = [&](NumberId id) { return numbers[id].is_positive(); };
  if (!is_baseline(cell) && !std::ranges::all_of(assumed_positive_, is_positive)) {
    static_cast<void>(at(cell));
  }
}

bool CellModels::is_baseline(std::size_t cell) const {
  for (const std::size_t axis : indices(grid_.axes().size())) {
    const NumberId value = loaded_.family->baseline.at(grid_.axes()[axis].name);
    if (!baseline().numbers->is_constant(value) || baseline().numbers->rational(value) != grid_.value(cell, axis)) {
      return false;
    }
  }
  return std::ranges::all_of(loaded_.family->perturbed, [&](const auto& change) {
    return loaded_.family->baseline.at(change.first) == change.second;
  });
}

void CellModels::shift_rewards(const Rational& shift) {
  loaded_.reward_shift = shift;
  if (least_reward_) {
    *least_reward_ += Ball(shift, Precision{std::max(least_reward_->bits(), Precision{}.bits)});
  }
  if (pattern_) {
    pattern_ = with_reward_shift(std::move(*pattern_), shift);
  }
  loaded_.problem = with_reward_shift(std::move(loaded_.problem), shift);
}

Ball CellModels::least_reward_of_cells() const {
  return least_reward_ ? *least_reward_ : least_reward_.emplace(find_least_reward());
}

/// Doubles pick the few rewards that may be the least, and balls enclose those.
Ball CellModels::find_least_reward() const {
  const std::optional<BoundedPool> pool = pattern_ ? std::optional<BoundedPool>(*pattern_->numbers) : std::nullopt;
  const std::vector<NumberId> rewards = pattern_ ? distinct_rewards(*pattern_->perturbed) : std::vector<NumberId>();
  tbb::enumerable_thread_specific<std::vector<Lanes>> scratch([&] { return pool.value().in_lanes(); });
  const auto values_at = [&](std::size_t cell) {
    std::vector<Rational> values;
    std::ranges::transform(indices(grid_.axes().size()), std::back_inserter(values),
                           [&](std::size_t axis) { return grid_.value(cell, axis); });
    return values;
  };
  std::vector<Bounded> rough(grid_.cell_count(), Bounded::unknown());
  std::vector<std::size_t> cells(pool ? rough.size() : 0);
  std::iota(cells.begin(), cells.end(), 0);
  for_each_batch(cells, [&](std::span<const std::size_t> batch) {
    const ByLane<bool> is_defined = pool->update(grid_.in_lanes(batch), scratch.local());
    const Lanes least = least_of(rewards, scratch.local());
    for (const std::size_t lane : indices(batch.size())) {
      rough[batch[lane]] = is_defined[lane] ? least[lane] : Bounded::unknown();
    }
  });
  const Bounded best = std::ranges::min(rough, {}, [](Bounded x) { return x.is_finite() ? x.middle : HUGE_VAL; });
  Ball least = Ball::infinity();
  for (const std::size_t cell : indices(rough.size())) {
    show_progress("reward shift: cell", cell, rough.size());
    if (!rough[cell].is_finite()) {
      least = min(least, least_reward(at(cell)));
    } else if (!(rough[cell] - best).is_positive()) {
      pool->update(grid_.in_lanes({&cell, 1}), scratch.local());
      for (const NumberId reward : rewards) {
        if (!(scratch.local()[reward][0] - best).is_positive()) {
          least = min(least, enclose_for_shift(*pattern_->numbers, reward, values_at(cell)));
        }
      }
    }
  }
  return least;
}

Rational CellModels::automatic_reward_shift() const {
  return automatic_shift(min(least_reward(without_perturbation(baseline())), least_reward_of_cells()));
}

}  // namespace certmdp
