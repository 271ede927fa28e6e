#include "certmdp/core/solve/tied_actions.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace certmdp {
namespace {

// V solves the Bellman equation of the contenders alone. Suppose that the states fall into classes, and that all
// states of a class have contenders of the same kinds, where a kind is a reward and a total rate into each other
// class. Then the equation of the classes has a solution, which also solves that of the states. There is only one, so
// V is constant on each class, and contenders of one kind have the same gain.

using Labels = std::vector<std::uint32_t>;

/// Numbers equal keys alike, from 0.
class Labeller {
 public:
  std::uint32_t operator()(Labels key) { return labels_.try_emplace(std::move(key), labels_.size()).first->second; }
  [[nodiscard]] std::size_t count() const { return labels_.size(); }

 private:
  std::map<Labels, std::uint32_t> labels_;
};

/// Any first classes would be sound. States whose values cannot be told apart are usually the final ones.
Labels classes_by_value(const Balls& values) {
  Labels order(values.size());
  std::iota(order.begin(), order.end(), 0);
  const Balls middles = midpoints(values);
  std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) { return (middles[a] - middles[b]).is_negative(); });
  Labels classes(values.size());
  for (const std::size_t rank : indices(1, order.size())) {
    const bool is_apart = !overlaps(values[order[rank - 1]], values[order[rank]]);
    classes[order[rank]] = classes[order[rank - 1]] + (is_apart ? 1 : 0);
  }
  return classes;
}

/// The reward, and then each other class with the total rate into it. Equal ids mean equal numbers.
Labels kind_of(const Model& model, std::size_t state, std::size_t pair, const Labels& classes, NumberPool& numbers) {
  std::map<std::uint32_t, std::vector<NumberId>> rates_by_class;
  for (const Jump& jump : model.jumps_of(pair)) {
    if (classes[jump.target] != classes[state]) {
      rates_by_class[classes[jump.target]].push_back(jump.rate);
    }
  }
  Labels kind{model.rewards[pair]};
  for (auto& [target_class, rates] : rates_by_class) {
    std::ranges::sort(rates);
    kind.insert(kind.end(), {target_class, numbers.sum(rates)});
  }
  return kind;
}

}  // namespace

std::vector<std::uint32_t> symmetric_kinds(const Bellman& equation, const Balls& values,
                                           const std::vector<bool>& contends) {
  // A split can travel one jump in each round. Giving up loses a tie, and never decides one wrongly.
  constexpr std::size_t kWorkBudget = 10'000'000;
  const Layout& layout = equation.layout();
  NumberPool numbers = *equation.problem.numbers;
  Labels kinds(layout.pair_count());
  const bool can_sort = std::ranges::all_of(values, &Ball::is_finite);
  Labels classes = can_sort ? classes_by_value(values) : Labels(values.size());
  for (std::size_t round = 0; round < 3 + kWorkBudget / equation.problem.size(); ++round) {
    Labeller kind_labels;
    Labeller class_labels;
    Labels finer;
    for (const std::size_t state : indices(layout.state_count())) {
      Labels offered;
      for (const std::size_t pair : layout.pairs(state)) {
        if (contends[pair]) {
          kinds[pair] = kind_labels(kind_of(equation.model, state, pair, classes, numbers));
          offered.push_back(kinds[pair]);
        }
      }
      std::ranges::sort(offered);
      offered.erase(std::unique(offered.begin(), offered.end()), offered.end());
      offered.push_back(classes[state]);
      finer.push_back(class_labels(std::move(offered)));
    }
    if (class_labels.count() == std::ranges::max(classes) + std::size_t{1}) {
      return kinds;
    }
    classes = std::move(finer);
  }
  std::iota(kinds.begin(), kinds.end(), 0);
  return kinds;
}

}  // namespace certmdp
