#include "certmdp/formats/case/case_rates.hpp"

#include "certmdp/core/model/distribution.hpp"
#include "certmdp/formats/case/case_tables.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kOtherOrder =
    "the array looks like [action][state][next], but the order must be [state][action][next]";

bool is_valid_diagonal(const Rational& diagonal, const Rational& exit_rate) {
  return diagonal == 0 || within_rounding(-diagonal, exit_rate);
}

Rational exit_rate_of(const std::vector<Jump>& jumps, const NumberPool& numbers) {
  Rational total;
  for (const Jump& jump : jumps) {
    total += numbers.rational(jump.rate);
  }
  return total;
}

std::string unavailable(const Layout& layout, std::size_t state, std::size_t action) {
  return fmt::format("action {} is not available in state {} (its reward is null), so it can have no rate",
                     excerpt(layout.actions[action]), excerpt(layout.states[state]));
}

class DenseRates {
 public:
  DenseRates(const JsonView& rates, CaseParts& parts) : rates_(rates), parts_(parts), layout_(parts.layout) {}

  Model read() {
    if (layout_.state_count() != layout_.actions.size() && fits_other_order()) {
      rates_.reject(kOtherOrder);
    }
    rates_.require_size(layout_.state_count(), "state");
    Model model;
    for (const std::size_t state : indices(layout_.state_count())) {
      rates_[state].require_size(layout_.actions.size(), "action");
      for (const std::size_t action : indices(layout_.actions.size())) {
        if (layout_.find_pair(state, action)) {
          std::vector<Jump> row = read_row(rates_[state][action], state);
          model.add_jumps(state, row, parts_.numbers);
        } else {
          require_no_rates(rates_[state][action], state, action);
        }
      }
    }
    return model;
  }

 private:
  /// Whether the shape is [action][state][next], with no positive rate from a state to itself in that reading.
  [[nodiscard]] bool fits_other_order() const {
    const std::size_t states = layout_.state_count();
    if (!rates_.is_array() || rates_.size() != layout_.actions.size()) {
      return false;
    }
    for (const std::size_t action : indices(rates_.size())) {
      if (!rates_[action].is_array() || rates_[action].size() != states) {
        return false;
      }
      for (const std::size_t state : indices(states == rates_.size() ? states : 0)) {
        const JsonView row = rates_[action][state];
        if (!row.is_null() &&
            (!row.is_array() || row.size() != states || (!row[state].is_null() && row[state].number() > 0))) {
          return false;
        }
      }
    }
    return true;
  }

  [[noreturn]] void reject_rate(const JsonView& entry, const std::string& rule) const {
    entry.reject(fits_other_order() && layout_.state_count() > 1 ? fmt::format("{}; or else {}", rule, kOtherOrder)
                                                                 : rule);
  }

  std::vector<Jump> read_row(const JsonView& row, std::size_t state) {
    row.require_size(layout_.state_count(), "next state");
    std::vector<Jump> jumps;
    jumps.reserve(layout_.state_count());
    for (const std::size_t target : indices(layout_.state_count())) {
      if (target != state && !row[target].is_plain_zero()) {
        Rational rate = row[target].number();
        if (rate < 0) {
          reject_rate(row[target], "a rate cannot be negative");
        }
        jumps.push_back({static_cast<std::uint32_t>(target), parts_.numbers.constant(std::move(rate))});
      }
    }
    if (const Rational diagonal = row[state].number(); diagonal != 0) {
      check_diagonal(row[state], diagonal, jumps);
    }
    return jumps;
  }

  void check_diagonal(const JsonView& entry, const Rational& diagonal, const std::vector<Jump>& jumps) {
    const Rational exit_rate = exit_rate_of(jumps, parts_.numbers);
    if (!is_valid_diagonal(diagonal, exit_rate)) {
      reject_rate(entry, "the diagonal must be 0, or minus the sum of the row's other rates, which is " +
                             excerpt(to_string(exit_rate)));
    }
    if (diagonal != -exit_rate && !std::exchange(noticed_diagonal_, true)) {
      parts_.notices.push_back(entry.path() + " is not exactly minus its row's sum; diagonals are taken to be so");
    }
  }

  void require_no_rates(const JsonView& row, std::size_t state, std::size_t action) const {
    if (row.is_null()) {
      return;
    }
    row.require_size(layout_.state_count(), "next state");
    for (const std::size_t target : indices(layout_.state_count())) {
      if (!row[target].is_null() && row[target].number() != 0) {
        row[target].reject(unavailable(layout_, state, action));
      }
    }
  }

  JsonView rates_;
  CaseParts& parts_;
  const Layout& layout_;
  bool noticed_diagonal_ = false;
};

Model read_transitions(const JsonView& list, CaseParts& parts) {
  const Layout& layout = parts.layout;
  NameIndex states(layout.states, "state");
  NameIndex actions(layout.actions, "action");
  std::vector<std::vector<Jump>> rows(layout.pair_count());
  std::unordered_map<std::size_t, std::pair<Rational, std::size_t>> diagonals;  // With an entry to blame.
  for (const std::size_t index : indices(list.size())) {
    const JsonView entry = list[index];
    entry.require_size(4, "of state, action, next state and rate");
    const std::size_t state = states.find(entry[0]);
    const std::size_t action = actions.find(entry[1]);
    const std::size_t target = states.find(entry[2]);
    Rational rate = entry[3].number();
    const std::optional<std::size_t> pair = layout.find_pair(state, action);
    if (rate == 0) {
      continue;
    }
    if (!pair) {
      entry.reject(unavailable(layout, state, action));
    }
    if (target == state) {
      diagonals[*pair] = {diagonals[*pair].first + rate, index};
    } else if (rate < 0) {
      entry[3].reject("a rate cannot be negative");
    } else {
      rows[*pair].push_back({static_cast<std::uint32_t>(target), parts.numbers.constant(std::move(rate))});
    }
  }
  states.notice_other_reading(parts.notices);
  actions.notice_other_reading(parts.notices);
  Model model;
  for (const std::size_t pair : indices(rows.size())) {
    if (const auto diagonal = diagonals.find(pair);
        diagonal != diagonals.end() &&
        !is_valid_diagonal(diagonal->second.first, exit_rate_of(rows[pair], parts.numbers))) {
      list[diagonal->second.second].reject("a state's rate to itself must be 0, or minus the sum of its other rates");
    }
    model.add_jumps(layout.state_of(pair), rows[pair], parts.numbers);
  }
  return model;
}

}  // namespace

std::optional<Model> read_jumps(const JsonView& object, CaseParts& parts) {
  const std::optional<JsonView> dense = object.given("rates");
  const std::optional<JsonView> sparse = object.given("transitions");
  if (dense && sparse) {
    sparse->reject("\"rates\" is given too; keep one of the two");
  }
  if (dense) {
    return DenseRates(*dense, parts).read();
  }
  return sparse ? std::optional(read_transitions(*sparse, parts)) : std::nullopt;
}

}  // namespace certmdp
