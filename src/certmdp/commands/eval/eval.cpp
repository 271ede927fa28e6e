#include "certmdp/commands/eval/eval.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/open_tie.hpp"

namespace certmdp {
namespace {

bool is_incomplete(const EnclosedQuantity& enclosed, long digits) {
  return !enclosed.is_accurate && !is_only_near_zero(enclosed, digits);
}

/// What keeps entries from their digits. One open tie explains all that it leaves unknown.
std::vector<std::string> accuracy_notices(const Case& problem, const Enclosures& enclosures,
                                          const EnclosureRequest& request) {
  const auto may_depend_on_tie = [&](const EnclosedQuantity& each) {
    return is_incomplete(each, request.digits) && uses_optimal_policy(*each.quantity, problem);
  };
  const std::optional<std::string> tie =
      std::ranges::any_of(enclosures.computed, may_depend_on_tie) ? open_tie_notice(problem, request) : std::nullopt;
  std::vector<std::string> notices;
  if (tie) {
    notices.push_back(*tie);
  }
  for (const EnclosedQuantity& each : enclosures.computed) {
    if (!each.is_accurate && !(tie && may_depend_on_tie(each))) {
      notices.push_back(fmt::format(
          "{} has an entry that {} at the precision cap; its enclosure still holds, and --max-bits raises the cap",
          each.quantity->name,
          is_incomplete(each, request.digits) ? "lacks the digits that were asked for" : "cannot be told from zero"));
    }
  }
  return notices;
}

bool may_be_short_decimal(const std::optional<Ball>& entry) {
  constexpr long kShortDigits = 15;
  constexpr long kOrdinaryMagnitude = 200;
  return entry && entry->is_finite() && !entry->rational() && std::abs(entry->magnitude()) < kOrdinaryMagnitude &&
         contains(*entry, rounded(*entry, kShortDigits));
}

/// No interval around 1/10 could settle a comparison with 0.1, so a small model gives such entries exactly.
void find_short_decimals(const Case& problem, Enclosures& enclosures, EnclosureRequest request) {
  std::vector<const Quantity*> wanted;
  for (const EnclosedQuantity& each : enclosures.computed) {
    if (each.is_accurate && std::ranges::any_of(each.entries, may_be_short_decimal)) {
      wanted.push_back(each.quantity);
    }
  }
  request.exact = true;
  for (EnclosedQuantity& exact : enclose_quantities(problem, wanted, request).computed) {
    if (exact.is_accurate) {
      *std::ranges::find(enclosures.computed, exact.quantity, &EnclosedQuantity::quantity) = std::move(exact);
    }
  }
}

SavedInterval saved_entry(const Ball& ball, const EnclosureRequest& request) {
  SavedInterval interval(ball, request.digits);
  if (const std::optional<Rational> value = request.exact ? ball.rational() : std::nullopt) {
    interval.exact = to_fraction(*value);
  }
  return interval;
}

QuantityTable quantity_table(Shape shape, const Entries& entries, const Layout& layout,
                             const EnclosureRequest& request) {
  const bool is_by_pair = shape == Shape::by_pair;
  QuantityTable table{.shape = shape,
                      .rows = shape == Shape::scalar ? 1 : layout.state_count(),
                      .columns = is_by_pair ? layout.actions.size() : 1,
                      .entries = {}};
  for (const std::size_t index : indices(entries.size())) {
    if (const std::optional<Ball>& ball = entries[index]) {
      const std::size_t place = is_by_pair ? table.place(layout.state_of(index), layout.action_of_pair[index]) : index;
      table.entries.emplace_hint(table.entries.end(), place, saved_entry(*ball, request));
    }
  }
  return table;
}

}  // namespace

EvalOutcome evaluate_model(const LoadedCase& input, const std::vector<std::string>& names,
                           const EnclosureRequest& request) {
  const Case& problem = input.problem;
  const Layout& layout = *problem.layout;
  Enclosures enclosures = enclose_quantities(problem, select_quantities(problem, names), request);
  if (!request.exact && !is_large(problem)) {
    find_short_decimals(problem, enclosures, request);
  }
  const bool is_settled = std::ranges::none_of(
      enclosures.computed, [&](const EnclosedQuantity& each) { return is_incomplete(each, request.digits); });

  EvalResult result;
  result.head = model_head("eval", input);
  std::ranges::move(accuracy_notices(problem, enclosures, request), std::back_inserter(result.head.notices));
  result.digits = request.digits;
  if (std::ranges::any_of(enclosures.computed,
                          [](const auto& each) { return each.quantity->shape != Shape::scalar; })) {
    result.states = layout.states;
    result.actions = layout.actions;
  }
  for (EnclosedQuantity& each : enclosures.computed) {
    // Each quantity's balls make room for the next one's digits.
    const Entries entries = std::move(each.entries);
    result.quantities.push_back(
        {std::string(each.quantity->name), quantity_table(each.quantity->shape, entries, layout, request)});
  }
  for (const auto& [name, reason] : enclosures.skipped) {
    result.skipped.push_back({name, reason});
  }
  return {std::move(result), is_settled};
}

}  // namespace certmdp
