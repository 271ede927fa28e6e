#include "certmdp/formats/npz/npz_arrays.hpp"

#include <algorithm>
#include <cctype>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/formats/npz/npz_sparse.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// The key of a case file; P and R are pymdptoolbox's names.
std::string key_of(std::string name) {
  static const std::map<std::string, std::string> kAliases{{"P", "rates"}, {"Q", "rates"}, {"R", "rewards"}};
  static const std::vector<std::string> kKeys{"rates",
                                              "transitions",
                                              "rewards",
                                              "available",
                                              "policy",
                                              "reference",
                                              "initial",
                                              "discount_rate",
                                              "tau",
                                              "epsilon",
                                              "reward_shift",
                                              "states",
                                              "actions",
                                              "perturbed_rates",
                                              "perturbed_transitions",
                                              "perturbed_rewards"};
  name = kAliases.contains(name) ? kAliases.at(name) : name;
  if (name.starts_with("arr_")) {
    refuse("the array has no name; give each one, as in numpy.savez(file, rates=…, rewards=…)");
  }
  if (std::ranges::find(kKeys, name) == kKeys.end()) {
    refuse("the array's name is unknown; {}", suggestion(name, kKeys));
  }
  return name;
}

/// Other programs' files are zip archives too.
void require_numpy_archive(const std::vector<std::pair<std::string, std::string>>& members) {
  const auto has_member = [&](std::string_view ending) {
    return std::ranges::any_of(members, [&](const auto& member) { return member.first.ends_with(ending); });
  };
  if (has_member(".npy") ||
      std::ranges::any_of(members, [](const auto& member) { return member.second.starts_with("\x93NUMPY"); })) {
    return;
  }
  if (has_member("xl/workbook.xml") || has_member("content.xml")) {
    refuse(
        "this looks like a spreadsheet, which cannot be read; load it with pandas.read_excel, and save its arrays with "
        "numpy.savez");
  }
  if (has_member("data.pkl")) {
    refuse(
        "this looks like a PyTorch file, which cannot be read; load it with torch.load, and save its arrays with "
        "numpy.savez");
  }
  refuse("this is a zip archive without NumPy arrays; unpack it with unzip, and name the model's file");
}

/// Brings the rates to [state][action][next].
void orient(NpyArray& array, AxisOrder order, bool is_toolbox_name) {
  const std::vector<std::size_t>& shape = array.shape();
  const std::string written = array.shape_text();
  if (shape.size() == 2) {
    array.add_second_axis();
  } else if (shape.size() == 3 && order == AxisOrder::action_first) {
    array.swap_first_axes();
  } else if (shape.size() == 3 && order == AxisOrder::not_given && shape[1] == shape[2] &&
             (shape[0] != shape[2] || is_toolbox_name)) {
    refuse("the shape {} looks like [action][state][next]; if it is, say --layout action-state-next", written);
  }
  if (shape.size() == 3 && shape[0] == shape[1] && shape[0] != shape[2] && order == AxisOrder::not_given) {
    refuse("the shape {} looks like [state][next][action]; save its transpose(0, 2, 1)", written);
  }
  if (shape.size() != 3 || shape[0] != shape[2]) {
    refuse("the shape {} is not that of {}; --layout names the order", written,
           order == AxisOrder::action_first ? "[action][state][next]" : "[state][action][next]");
  }
}

void require_array_limits(std::size_t states, std::size_t actions) {
  if (states > limits::kStates || actions > limits::kActions || states * actions > limits::kPairs) {
    refuse("{} states and {} actions are beyond the limits of {} states, {} actions and {} pairs of the two", states,
           actions, limits::kStates, limits::kActions, limits::kPairs);
  }
}

void require_fitting_shape(const std::string& key, const NpyArray& array) {
  const std::vector<std::size_t>& shape = array.shape();
  if (key.ends_with("transitions")) {
    if (shape.size() != 2 || shape[1] != 4) {
      refuse("the shape {} is not that of rows of state, action, next state and rate", array.shape_text());
    }
    return;
  }
  if (key.ends_with("rewards") && shape.size() == 3) {
    refuse("rewards are rates by [state][action], or by [state]; this array has the shape {}", array.shape_text());
  }
  if (key == "available" && shape.size() != 2) {
    refuse("it must have the shape [state][action], but has {}", array.shape_text());
  }
  if (array.size() == 0) {
    refuse("the array is empty");
  }
  if (!shape.empty()) {
    const std::size_t rows = shape[0];
    key == "actions" ? require_array_limits(1, rows) : require_array_limits(rows, shape.size() > 1 ? shape[1] : 1);
  }
}

/// One more than the largest index in some columns of the lists of transitions.
std::size_t count_in_transitions(const NpzArrays& arrays, std::initializer_list<std::size_t> columns) {
  long largest = 0;
  for (const auto& [key, array] : arrays.by_key) {
    for (const std::size_t row : indices(key.ends_with("transitions") ? array.shape()[0] : 0)) {
      for (const std::size_t column : columns) {
        const auto read = [&, &list = array] { return parse_whole(list.text_at({row, column}), 0, 1L << 31); };
        largest = std::max(largest, at_place("an index in transitions", read));
      }
    }
  }
  return static_cast<std::size_t>(largest) + 1;
}

/// The length of the first of these axes that exists.
std::optional<std::size_t> first_extent(const NpzArrays& arrays,
                                        std::initializer_list<std::pair<const char*, std::size_t>> axes) {
  for (const auto& [key, axis] : axes) {
    if (const auto found = arrays.by_key.find(key);
        found != arrays.by_key.end() && axis < found->second.shape().size()) {
      return found->second.shape()[axis];
    }
  }
  return std::nullopt;
}

void find_size(NpzArrays& arrays) {
  const auto states = first_extent(
      arrays,
      {{"rates", 0}, {"states", 0}, {"rewards", 0}, {"available", 0}, {"policy", 0}, {"reference", 0}, {"initial", 0}});
  const auto actions = first_extent(
      arrays, {{"rates", 1}, {"actions", 0}, {"rewards", 1}, {"available", 1}, {"policy", 1}, {"reference", 1}});
  if (!arrays.sparse_transitions) {
    arrays.states = states ? *states : count_in_transitions(arrays, {0, 2});
  }
  arrays.actions = actions ? *actions : count_in_transitions(arrays, {1});
  require_array_limits(arrays.states, arrays.actions);
  for (const auto& [key, count] : {std::pair("states", arrays.states), std::pair("actions", arrays.actions)}) {
    if (const std::size_t names = first_extent(arrays, {{key, 0}}).value_or(count); names != count) {
      refuse("{0}: there are {1} names, but the rates have {2} {0}", key, names, count);
    }
  }
}

}  // namespace

AxisOrder parse_axis_order(const std::string& layout) {
  std::string letters = layout;
  std::erase_if(letters, [](unsigned char letter) { return std::isalpha(letter) == 0; });
  if (letters != "actionstatenext" && letters != "stateactionnext") {
    refuse("\"{}\" is unknown; it is state-action-next or action-state-next", excerpt(layout));
  }
  return letters.starts_with("action") ? AxisOrder::action_first : AxisOrder::state_first;
}

NpzArrays npz_arrays(const std::vector<std::pair<std::string, std::string>>& members, AxisOrder order) {
  require_numpy_archive(members);
  std::map<std::string, NpyArray> named;
  for (const auto& member : members) {
    const std::string name = member.first.substr(0, member.first.rfind(".npy"));
    if (!at_place(excerpt(name), [&] { return named.emplace(name, NpyArray(member.second)).second; })) {
      refuse("the archive has a second array named {}", excerpt(name));
    }
  }
  NpzArrays arrays;
  if (std::optional<SparseRates> sparse = take_sparse_rates(named)) {
    arrays.states = sparse->states;
    arrays.sparse_transitions = std::move(sparse->transitions);
  }
  for (auto& entry : named) {
    at_place(excerpt(entry.first), [&] {
      const std::string key = key_of(entry.first);
      if (key.ends_with("rates")) {
        orient(entry.second, order, entry.first == "P");
      }
      require_fitting_shape(key, entry.second);
      if (!arrays.by_key.emplace(key, entry.second).second || (key == "transitions" && arrays.sparse_transitions)) {
        refuse("the archive has a second array of {}", key);
      }
    });
  }
  if (order == AxisOrder::action_first && arrays.by_key.contains("transitions") &&
      !arrays.by_key.contains("perturbed_rates")) {
    refuse("--layout orders the axes of rates; a row of transitions is always state, action, next state and rate");
  }
  find_size(arrays);
  return arrays;
}

}  // namespace certmdp
