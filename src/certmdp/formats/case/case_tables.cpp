#include "certmdp/formats/case/case_tables.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "certmdp/core/model/distribution.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

Rational read_probability(const JsonView& entry) {
  Rational probability = entry.number();
  if (probability < 0) {
    entry.reject("a probability cannot be negative");
  }
  return probability;
}

/// Appends the normalized row, and says whether it needed that.
bool append_distribution(const JsonView& row, std::vector<Rational> probabilities, NumberPool& numbers,
                         std::vector<NumberId>& table, Rounding allowed = Rounding::slight) {
  bool changed = false;
  try {
    changed = normalize_rounded(probabilities, allowed);
  } catch (const InputError& error) {
    row.reject(error.what());
  }
  for (const Rational& probability : probabilities) {
    table.push_back(numbers.constant(probability));
  }
  return changed;
}

std::vector<Rational> read_action_row(const JsonView& row, std::size_t state, bool is_reference, const Layout& layout) {
  row.require_size(layout.actions.size(), "action");
  std::vector<Rational> probabilities;
  for (const std::size_t action : indices(layout.actions.size())) {
    const JsonView entry = row[action];
    if (layout.find_pair(state, action)) {
      probabilities.push_back(read_probability(entry));
      if (is_reference && probabilities.back() == 0) {
        entry.reject("the reference must be positive on every available action; a null reward removes an action");
      }
    } else if (!entry.is_null() && entry.number() != 0) {
      entry.reject(fmt::format("action {} is not available in state {}, so its probability must be 0 or null",
                               excerpt(layout.actions[action]), excerpt(layout.states[state])));
    }
  }
  return probabilities;
}

}  // namespace

std::vector<std::string> read_names(const JsonView& list) {
  std::vector<std::string> names;
  names.reserve(list.size());  // `seen` points into them.
  std::unordered_set<std::string_view> seen;
  for (const std::size_t index : indices(list.size())) {
    const JsonView name = list[index];
    names.push_back(name.is_number() ? name.text() : name.string());
    if (!seen.insert(names.back()).second) {
      name.reject("the name is used twice");
    }
  }
  return names;
}

NameIndex::NameIndex(const std::vector<std::string>& names, std::string_view what) : names_(names), what_(what) {
  for (const std::size_t index : indices(names.size())) {
    by_name_.emplace(names[index], index);
    numbers_may_be_names_ = numbers_may_be_names_ || names[index] != std::to_string(index);
  }
}

std::size_t NameIndex::by_index(std::string_view text) const {
  return static_cast<std::size_t>(parse_whole(text, 0, static_cast<long>(names_.size()) - 1));
}

std::size_t NameIndex::find(std::string_view name_or_index) const {
  if (const auto named = by_name_.find(name_or_index); named != by_name_.end()) {
    return named->second;
  }
  try {
    return by_index(name_or_index);
  } catch (const InputError&) {
    refuse("there is no {} \"{}\"; {}", what_, excerpt(name_or_index), suggestion(name_or_index, names_));
  }
}

std::size_t NameIndex::find(const JsonView& value) {
  const double binary = value.node().binary;
  const bool is_index =
      value.is_binary() && binary >= 0 && binary < static_cast<double>(names_.size()) && binary == std::trunc(binary);
  if (is_index && !numbers_may_be_names_) {
    return static_cast<std::size_t>(binary);
  }
  const std::string text = value.text();
  std::size_t index = 0;
  try {
    index = value.is_string() ? find(text) : by_index(text);
  } catch (const InputError& error) {
    value.reject(value.is_string() ? error.what()
                                   : fmt::format("the {} must be a name in quotes, or an index from 0 to {}", what_,
                                                 names_.size() - 1));
  }
  if (!value.is_string() && numbers_may_be_names_ && names_[index] != text) {
    numbers_may_be_names_ = by_name_.contains(text);
    ambiguous_ = ambiguous_.value_or(value);
  }
  return index;
}

void NameIndex::notice_other_reading(std::vector<std::string>& notices) const {
  if (ambiguous_ && numbers_may_be_names_) {
    const std::string text = ambiguous_->text();
    notices.push_back(fmt::format(
        R"({0} is the number {1}, which was read as an index from 0: the {2} named "{3}". For the {2} named "{1}", )"
        "write it in quotes",
        ambiguous_->path(), excerpt(text), what_, excerpt(names_[by_index(text)])));
  }
}

std::vector<NumberId> read_action_table(const JsonView& table, bool is_reference, CaseParts& parts) {
  table.require_size(parts.layout.state_count(), "state");
  std::vector<NumberId> probabilities;
  std::vector<std::size_t> normalized;
  for (const std::size_t state : indices(parts.layout.state_count())) {
    if (append_distribution(table[state], read_action_row(table[state], state, is_reference, parts.layout),
                            parts.numbers, probabilities, is_reference ? Rounding::slight : Rounding::few_decimals)) {
      normalized.push_back(state);
    }
  }
  if (!normalized.empty()) {
    parts.notices.push_back(
        fmt::format("{} did not sum to exactly 1 and was normalized{}", table[normalized[0]].path(),
                    normalized.size() > 1 ? fmt::format(", like {} more rows", normalized.size() - 1) : ""));
  }
  return probabilities;
}

std::vector<NumberId> read_initial(const JsonView& value, CaseParts& parts) {
  const Layout& layout = parts.layout;
  if (value.is_string() && value.string() == "uniform") {
    if (std::ranges::find(layout.states, "uniform") != layout.states.end()) {
      value.reject("that is also the name of a state; write the probabilities out");
    }
    return uniform_initial(layout, parts.numbers);
  }
  if (!value.is_array()) {
    NameIndex states(layout.states, "state");
    const std::size_t start = states.find(value);
    states.notice_other_reading(parts.start_notices);
    return point_initial(layout, start);
  }
  value.require_size(layout.state_count(), "state");
  std::vector<Rational> probabilities;
  for (const std::size_t state : indices(layout.state_count())) {
    probabilities.push_back(read_probability(value[state]));
  }
  std::vector<NumberId> initial;
  if (append_distribution(value, std::move(probabilities), parts.numbers, initial)) {
    parts.notices.push_back(value.path() + " did not sum to exactly 1 and was normalized");
  }
  return initial;
}

bool set_builtin_policy(std::string_view name, CaseParts& parts) {
  if (name != "uniform" && name != "optimal") {
    return false;
  }
  parts.rest.policy_kind = name == "optimal" ? PolicyKind::optimal : PolicyKind::table;
  parts.rest.policy = name == "optimal" ? std::vector<NumberId>() : uniform_policy(parts.layout, parts.numbers);
  return true;
}

void require_format(const JsonView& root, std::string_view expected) {
  if (const auto format = root.given("format"); format && format->string() != expected) {
    format->reject(fmt::format("the format must be \"{}\" here", expected));
  }
}

}  // namespace certmdp
