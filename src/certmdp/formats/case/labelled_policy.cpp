#include "certmdp/formats/case/labelled_policy.hpp"

#include <algorithm>

#include "certmdp/core/model/distribution.hpp"
#include "certmdp/formats/case/label_index.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

bool is_one_action(const JsonView& row) { return !row.is_array() && !row.is_object(); }

std::vector<JsonView> rows_by_state(const JsonView& table, const Layout& layout) {
  std::vector<JsonView> rows;
  if (!table.is_object()) {
    if (table.size() != layout.state_count()) {
      refuse("the policy has {} rows, and the model has {} states", table.size(), layout.state_count());
    }
    std::ranges::transform(indices(table.size()), std::back_inserter(rows), [&](auto state) { return table[state]; });
    return rows;
  }
  const LabelIndex states(layout.states, "state");
  std::vector<std::optional<JsonView>> found(layout.state_count());
  for (const auto& [label, row] : table.members()) {
    if (std::exchange(found[states.at(label)], row)) {
      refuse("the policy has two rows for the state {}", excerpt(label));
    }
  }
  for (const std::size_t state : indices(found.size())) {
    if (!found[state]) {
      refuse("the policy has no row for the state {}", excerpt(layout.states[state]));
    }
    rows.push_back(*found[state]);
  }
  return rows;
}

std::optional<std::size_t> as_index(const JsonView& row, std::size_t count) {
  const bool is_index = row.is_number() && is_whole(row.number()) && row.number() >= 0 && row.number() < count;
  return is_index ? std::optional(numerator(row.number()).convert_to<std::size_t>()) : std::nullopt;
}

/// Numbers are the actions' labels if they all can be, and otherwise indices from 0. A bare list may well come from
/// `argmax`, so there two readings that differ are refused.
bool has_indices(const std::vector<JsonView>& rows, const LabelIndex& actions, std::size_t count, bool is_bare_list) {
  bool are_labels = true;
  bool are_indices = true;
  bool do_differ = false;
  for (const JsonView& row : rows) {
    if (row.is_number()) {
      const std::optional<std::size_t> label = actions.find(row.text());
      are_labels = are_labels && label;
      are_indices = are_indices && as_index(row, count);
      do_differ = do_differ || label != as_index(row, count);
    }
  }
  if (are_labels && are_indices && do_differ && is_bare_list) {
    refuse(
        "these numbers could be the actions' own values, or their indices from 0; give the actions' names, or "
        "a row of probabilities for each state");
  }
  return are_indices && !are_labels;
}

/// The actions that the row mentions, with their probabilities.
std::vector<std::pair<std::size_t, Rational>> shares_in(const JsonView& row, const LabelIndex& actions,
                                                        std::size_t count, bool by_index) {
  if (is_one_action(row)) {
    return {{by_index && row.is_number() ? as_index(row, count).value() : actions.at(row.text()), 1}};
  }
  if (row.is_array() && row.size() != count) {
    refuse("there are {} probabilities, and the model has {} actions", row.size(), count);
  }
  std::vector<std::pair<std::size_t, Rational>> shares;
  const auto add = [&](std::size_t action, const JsonView& entry) {
    shares.emplace_back(action, entry.is_null() ? Rational(0) : entry.number());
  };
  if (row.is_array()) {
    std::ranges::for_each(indices(count), [&](std::size_t action) { add(action, row[action]); });
  } else {
    std::ranges::for_each(row.members(), [&](const auto& member) { add(actions.at(member.first), member.second); });
  }
  return shares;
}

}  // namespace

std::vector<NumberId> read_labelled_policy(const JsonView& table, CaseParts& parts) {
  const Layout& layout = parts.layout;
  const std::vector<JsonView> rows = rows_by_state(table, layout);
  const LabelIndex actions(layout.actions, "action");
  const bool by_index = has_indices(rows, actions, layout.actions.size(), table.is_array());
  std::vector<NumberId> policy;
  std::size_t normalized = 0;
  for (const std::size_t state : indices(rows.size())) {
    std::vector<Rational> shares(layout.pairs(state).size());
    at_place("in state " + excerpt(layout.states[state]), [&] {
      for (const auto& [action, share] : shares_in(rows[state], actions, layout.actions.size(), by_index)) {
        const std::optional<std::size_t> pair = layout.find_pair(state, action);
        if (share < 0 || (share > 0 && !pair)) {
          refuse("the action {} {}", excerpt(layout.actions[action]),
                 share < 0 ? "has a negative probability" : "is not available");
        }
        if (pair) {
          shares[*pair - layout.first_pair[state]] += share;
        }
      }
      normalized += normalize_rounded(shares, Rounding::few_decimals) ? 1 : 0;
    });
    std::ranges::transform(shares, std::back_inserter(policy),
                           [&](const auto& x) { return parts.numbers.constant(x); });
  }
  if (normalized > 0) {
    parts.notices.push_back(
        fmt::format("the policy did not sum to exactly 1 in {} of the states, and was normalized", normalized));
  }
  return policy;
}

}  // namespace certmdp
