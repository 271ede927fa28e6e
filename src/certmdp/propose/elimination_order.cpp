#include "certmdp/propose/elimination_order.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <numeric>

namespace certmdp {
namespace {

EliminationOrder natural_order(const JumpPattern& chain) {
  EliminationOrder order(chain.state_count());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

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

/// Counts the fill along the elimination tree, and gives up as soon as a budget is passed.
bool fits(const Pattern& pattern, const EliminationOrder& order, double most_products, double most_entries) {
  const std::size_t count = order.size();
  std::vector<std::size_t> position(count);
  for (const std::size_t row : indices(count)) {
    position[order[row]] = row;
  }
  std::vector<std::size_t> parent(count, count);
  std::vector<std::size_t> last_row(count, count);
  std::vector<double> column_size(count);
  for (const std::size_t row : indices(count)) {
    last_row[row] = row;
    for (Pattern::InnerIterator entry(pattern, order[row]); entry; ++entry) {
      for (std::size_t column = position[static_cast<std::size_t>(entry.index())];
           column < row && last_row[column] != row; column = parent[column]) {
        parent[column] = std::min(parent[column], row);
        last_row[column] = row;
        most_products -= 2 * column_size[column]++ + 1;
        most_entries -= 2;
      }
    }
    if (most_products < 0 || most_entries < 0) {
      return false;
    }
  }
  return true;
}

std::optional<EliminationOrder> order_within(const JumpPattern& chain, double most_products, bool reorder) {
  const double most_entries = 1e7 + 4 * static_cast<double>(chain.targets.size());
  const Pattern pattern = symmetric_pattern(chain);
  EliminationOrder order = reorder ? minimum_degree_order(pattern) : natural_order(chain);
  return fits(pattern, order, most_products, most_entries) ? std::optional(std::move(order)) : std::nullopt;
}

}  // namespace

std::optional<EliminationOrder> cheap_order(const JumpPattern& chain) {
  constexpr std::size_t kAlwaysCheap = 40;
  constexpr std::size_t kQuickToReorder = 20'000;
  if (chain.state_count() <= kAlwaysCheap) {
    return natural_order(chain);
  }
  return order_within(chain, 3e6 + 20 * static_cast<double>(chain.targets.size()),
                      chain.state_count() <= kQuickToReorder);
}

std::optional<EliminationOrder> feasible_order(const JumpPattern& chain) { return order_within(chain, 3e9, true); }

}  // namespace certmdp
