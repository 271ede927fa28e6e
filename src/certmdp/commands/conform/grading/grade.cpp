#include "certmdp/commands/conform/grading/grade.hpp"

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

struct PlacedEntry {
  std::string place;
  const Replied* replied;
};

void require_array(const Replied& replied, const std::string& place, std::size_t count, std::string_view each) {
  if (replied.kind != Replied::Kind::array || replied.items.size() != count) {
    refuse("{} is {}, and should be an array of {}, one for each {}", place, replied.text, count, each);
  }
}

/// The reply's entries in the order of `Entries`. Refuses any other shape.
std::vector<PlacedEntry> flattened(const Replied& replied, const EnclosedQuantity& expected, const Layout& layout) {
  const std::string name(expected.quantity->name);
  if (expected.quantity->shape == Shape::scalar) {
    return {{name, &replied}};
  }
  const auto is_defined = [&](std::size_t pair) { return expected.entries[pair].has_value(); };
  std::vector<PlacedEntry> entries;
  require_array(replied, name, layout.state_count(), "state");
  for (const std::size_t state : indices(layout.state_count())) {
    const PlacedEntry row{fmt::format("{}[{}]", name, state), &replied.items[state]};
    if (expected.quantity->shape == Shape::by_state) {
      entries.push_back(row);
    } else if (std::ranges::none_of(layout.pairs(state), is_defined)) {
      entries.resize(layout.first_pair[state + 1], row);
    } else {
      require_array(*row.replied, row.place, layout.actions.size(), "action");
      for (const std::size_t pair : layout.pairs(state)) {
        const std::size_t action = layout.action_of_pair[pair];
        entries.push_back({fmt::format("{}[{}]", row.place, action), &row.replied->items[action]});
      }
    }
  }
  return entries;
}

class Grader {
 public:
  Grader(const Expectation& expected, const EnclosedQuantity& quantity) : expected_(expected), quantity_(quantity) {
    grade_.quantity = quantity.quantity;
    for (const std::optional<Ball>& entry : quantity.entries) {
      norm_ = entry && entry->is_finite() ? std::max(norm_, std::abs(entry->approximate())) : norm_;
    }
  }

  Grade of(const std::vector<PlacedEntry>& entries) {
    for (const std::size_t index : indices(entries.size())) {
      const Replied& replied = *entries[index].replied;
      const bool is_number = replied.kind == Replied::Kind::number;
      const bool is_known = is_number && (replied.number.is_finite() || replied.number.is_infinite());
      grade_.replied.push_back(is_known ? replied.number.approximate() : std::nan(""));
      if (quantity_.entries[index]) {
        add(entries[index], *quantity_.entries[index], expected_.tolerance(quantity_, index));
      }
    }
    if (!grade_.is_wrong()) {
      grade_.replied = {};
    }
    return grade_;
  }

 private:
  void add(const PlacedEntry& entry, const Ball& truth, double tolerance) {
    const Replied& replied = *entry.replied;
    if (replied.kind == Replied::Kind::array) {
      refuse("{} is {}, and should be one number", entry.place, replied.text);
    }
    if (!is_possible(replied, truth)) {
      add_impossible(entry, truth);
    } else if (truth.is_infinite()) {
      note_judged();
    } else if (std::isinf(tolerance)) {
      ++grade_.unjudged_entries;
    } else {
      add_finite(entry, truth, tolerance);
    }
  }

  /// Whether some amount of rounding could have turned the truth into the reply.
  [[nodiscard]] bool is_possible(const Replied& replied, const Ball& truth) const {
    if (replied.kind != Replied::Kind::number) {
      return false;
    }
    if (!replied.number.is_infinite()) {
      return replied.number.is_finite() && !truth.is_infinite();
    }
    if (!truth.is_finite()) {
      return !truth.is_infinite() || truth.is_positive() == replied.number.is_positive();
    }
    return expected_.overflows(truth) && truth.is_positive() == replied.number.is_positive();
  }

  /// A tolerance of the rule that is above both 1 and the entry would let 0 pass, and any probability.
  [[nodiscard]] bool leaves_no_digit(const Ball& truth, double tolerance) const {
    const Accuracy& accuracy = expected_.accuracy;
    return !accuracy.rtol && !accuracy.atol && tolerance >= std::max(1.0, std::abs(truth.approximate()));
  }

  void note_judged() { grade_.kind = grade_.kind == Grade::Kind::unjudged ? Grade::Kind::right : grade_.kind; }

  void add_impossible(const PlacedEntry& entry, const Ball& truth) {
    if (grade_.kind == Grade::Kind::not_finite) {
      return;
    }
    grade_.kind = Grade::Kind::not_finite;
    grade_.error = kUnbounded;
    grade_.digits = 0;
    grade_.message = mismatch(entry, truth);
    if (entry.replied->kind == Replied::Kind::null) {
      grade_.message += " (some JSON writers turn NaN and infinity into null; write \"inf\" for infinity)";
    }
  }

  void add_finite(const PlacedEntry& entry, const Ball& truth, double tolerance) {
    const Ball difference = abs(entry.replied->number - truth);
    const double distance = difference.upper().approximate();
    const double units = distance == 0 ? 0 : distance / tolerance;
    const bool is_right = at_least(Ball::from_double(tolerance, 64), difference) == Verdict::holds;
    if (is_right && leaves_no_digit(truth, tolerance)) {
      ++grade_.unjudged_entries;
      return;
    }
    note_judged();
    // The standard tier promises accuracy beside a table's largest entry, and the strict one entry by entry.
    const double scale = expected_.accuracy.is_strict() || !is_right ? std::abs(truth.approximate()) : norm_;
    const auto most = static_cast<double>(expected_.accuracy.arithmetic.reference_digits());
    const double digits = distance == 0 ? most : std::clamp(std::log10(scale / distance), 0.0, most);
    if (scale > tolerance || !is_right) {
      grade_.digits = std::min(grade_.digits.value_or(most), digits);
    }
    if (!is_right && (grade_.kind == Grade::Kind::right || units > grade_.error)) {
      grade_.kind = Grade::Kind::inaccurate;
      grade_.message = fmt::format("{}: {:.2g} times the tolerance of {:.2g}, with {:.1f} correct digits",
                                   mismatch(entry, truth), units, tolerance, digits);
    }
    grade_.error = std::max(grade_.error, units);
  }

  [[nodiscard]] std::string mismatch(const PlacedEntry& entry, const Ball& truth) const {
    return fmt::format("{} is {}, and should be {}", entry.place, entry.replied->text,
                       to_text(truth, expected_.accuracy.arithmetic.reference_digits() - 3));
  }

  const Expectation& expected_;
  const EnclosedQuantity& quantity_;
  double norm_ = 0;
  Grade grade_;
};

}  // namespace

Grade grade_quantity(const Expectation& expected, const EnclosedQuantity& quantity, const Reply& reply) {
  const auto found = reply.quantities.find(quantity.quantity->name);
  if (found == reply.quantities.end()) {
    return {quantity.quantity, Grade::Kind::omitted, 0, {}, {}, {}};
  }
  try {
    return Grader(expected, quantity).of(flattened(found->second, quantity, *expected.problem.layout));
  } catch (const InputError& error) {
    return {quantity.quantity, Grade::Kind::wrong_shape, kUnbounded, 0, error.what(), {}};
  }
}

/// The largest error of a replied occupancy that passes; 0 for any other.
static double accepted_error(const Expectation& expected, std::string_view name, const Reply& reply) {
  const auto& occupancy =
      *std::ranges::find(expected.enclosures.computed, &quantity_named(name), &EnclosedQuantity::quantity);
  const Grade grade = grade_quantity(expected, occupancy, reply);
  return grade.kind == Grade::Kind::right ? grade.error * expected.tolerance(occupancy, 0) : 0;
}

std::vector<Grade> grade_reply(Expectation expected, const Reply& reply) {
  // Only then do all entries of an occupancy have one tolerance, which allows for an iteration.
  if (const Accuracy& accuracy = expected.accuracy; !accuracy.is_strict() && !accuracy.rtol && !accuracy.atol) {
    expected.allow_for_occupancies(accepted_error(expected, "occupancy", reply),
                                   accepted_error(expected, "perturbed_occupancy", reply));
  }
  std::vector<Grade> grades;
  for (const EnclosedQuantity& quantity : expected.enclosures.computed) {
    grades.push_back(grade_quantity(expected, quantity, reply));
  }
  return grades;
}

bool follows_from(const Quantity& quantity, const Quantity& source) {
  // These are not built from their twins, but the same code computes both.
  static const std::map<std::string_view, std::string> twins{{"perturbed_occupancy", "occupancy"},
                                                             {"policy_entropy_rate", "entropy_rate"}};
  std::vector<std::string> parts = split(quantity.built_from, ' ');
  if (twins.contains(quantity.name)) {
    parts.push_back(twins.at(quantity.name));
  }
  return std::ranges::any_of(parts, [&](const std::string& part) {
    return !part.empty() && (part == source.name || follows_from(quantity_named(part), source));
  });
}

}  // namespace certmdp
