#include "certmdp/propose/elimination_order.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <numeric>

namespace certmdp {
namespace {

using Pattern = Eigen::SparseMatrix<float>;

/// The jumps in both directions, with the diagonal.
Pattern symmetric_pattern(const JumpPattern& chain) {
  const auto count = static_cast<Eigen::Index>(chain.state_count());
  Pattern forward(count, count);
  forward.reserve(static_cast<Eigen::Index>(chain.targets.size()));
  for (Eigen::Index state = 0; state < count; ++state) {
    forward.startVec(state);
    for (const std::size_t edge : chain.edges(static_cast<std::size_t>(state))) {
      forward.insertBack(chain.targets[edge], state) = 1;
    }
  }
  forward.finalize();
  Pattern identity(count, count);
  identity.setIdentity();
  return forward + Pattern(forward.transpose()) + identity;
}

EliminationOrder minimum_degree_order(const Pattern& pattern) {
  Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> permutation;
  Eigen::AMDOrdering<int>()(pattern, permutation);
  return {permutation.indices().begin(), permutation.indices().end()};
}

/// Counts the places that elimination links, along the elimination tree, and gives up as soon as they are too many.
std::optional<EliminationPlan> plan_within(const JumpPattern& chain, double most_products, bool reorder) {
  const double most_links = 5e6 + 2 * static_cast<double>(chain.targets.size());
  const Pattern pattern = symmetric_pattern(chain);
  EliminationPlan plan{reorder ? minimum_degree_order(pattern) : natural_order(chain)};
  const std::size_t count = plan.order.size();
  std::vector<std::size_t> position(count);
  for (const std::size_t row : indices(count)) {
    position[plan.order[row]] = row;
  }
  std::vector<std::size_t> parent(count, count);
  std::vector<std::size_t> last_row(count, count);
  std::vector<double> column_size(count);
  double links = 0;
  for (const std::size_t row : indices(count)) {
    last_row[row] = row;
    for (Pattern::InnerIterator entry(pattern, plan.order[row]); entry; ++entry) {
      for (std::size_t column = position[static_cast<std::size_t>(entry.index())];
           column < row && last_row[column] != row; column = parent[column]) {
        parent[column] = std::min(parent[column], row);
        last_row[column] = row;
        plan.products += 2 * column_size[column]++ + 1;
        ++links;
      }
    }
    if (plan.products > most_products || links > most_links) {
      return std::nullopt;
    }
  }
  return plan;
}

}  // namespace

EliminationOrder natural_order(const JumpPattern& chain) {
  EliminationOrder order(chain.state_count());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

std::optional<EliminationPlan> natural_plan(const JumpPattern& chain, double products_per_jump) {
  constexpr std::size_t kAlwaysCheap = 24;
  const auto count = static_cast<double>(chain.state_count());
  if (chain.state_count() <= kAlwaysCheap) {
    return EliminationPlan{natural_order(chain), count * count * count / 3};
  }
  return plan_within(chain, products_per_jump * (count + static_cast<double>(chain.targets.size())), false);
}

std::optional<EliminationPlan> cheap_plan(const JumpPattern& chain) {
  constexpr std::size_t kQuickToReorder = 20'000;
  if (std::optional<EliminationPlan> plan = natural_plan(chain, 2)) {
    return plan;
  }
  return plan_within(chain, 3e6 + 20 * static_cast<double>(chain.targets.size()),
                     chain.state_count() <= kQuickToReorder);
}

std::optional<EliminationPlan> feasible_plan(const JumpPattern& chain) { return plan_within(chain, 3e9, true); }

}  // namespace certmdp
