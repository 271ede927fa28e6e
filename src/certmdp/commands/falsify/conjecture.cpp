#include "certmdp/commands/falsify/conjecture.hpp"

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp::conjecture {
namespace {

constexpr std::size_t kLongestText = 20'000;
constexpr std::size_t kMostParts = 50;
constexpr Precision kExact{256, Exactness::affordable};

/// Runs work on a text, and turns a fault in it into a refusal that shows the place.
template <typename Work>
decltype(auto) within(std::string_view place, const std::string& text, Work work) {
  return at_place(place, [&] {
    if (text.size() > kLongestText) {
      refuse("it is longer than the limit of {} bytes", kLongestText);
    }
    if (first_invalid_utf8(text) != std::string::npos) {
      refuse("it is not valid UTF-8");
    }
    try {
      return work();
    } catch (const ExpressionError& error) {
      refuse("{}", error.pointing_into(text));
    }
  });
}

Rational fixed_discount_rate(const Expression& value) {
  Compiler compiler;
  const NumberCode code = compiler.number(value);
  const Evaluation evaluation(to_case(Draft(1, 1)), kExact);
  Scope scope(evaluation);
  const std::optional<Rational> rate = compiler.reads_case() ? std::nullopt : code(scope).ball.rational();
  if (!rate || *rate <= 0) {
    refuse("r is a part of the case, so it can only be set to a positive rational number");
  }
  return *rate;
}

/// A computation that asks for more precision leaves its result unknown.
Number value_or_unknown(const NumberCode& code, Scope& scope) {
  try {
    return code(scope);
  } catch (const Undecided&) {
    return {Ball::unknown()};
  }
}

}  // namespace

Conjecture::Conjecture(Text text) : text_(std::move(text)) {
  if (std::max(text_.lets.size(), text_.assumptions.size()) > kMostParts) {
    refuse("--let and --assume may each be given at most {} times", kMostParts);
  }
  for (const std::string& let : text_.lets) {
    within("--let", let, [&] { add_let(let); });
  }
  const auto compiled = [&](std::string_view place, const std::string& part) {
    return within(place, part, [&] { return compiler_.truth(parse_expression(part)); });
  };
  claim_ = compiled("the claim", text_.claim);
  for (const std::string& assumption : text_.assumptions) {
    assumptions_.push_back(compiled("--assume", assumption));
  }
}

void Conjecture::add_let(const std::string& let) {
  const std::size_t sign = let.find('=');
  const std::string name(trimmed(std::string_view(let).substr(0, sign)));
  const bool has_indices = name.ends_with(']') && is_identifier(trimmed(name.substr(0, name.find('['))));
  if (sign == std::string::npos || !(is_identifier(name) || has_indices)) {
    throw ExpressionError(0, "expected NAME = VALUE, such as epsilon = local_constraint");
  }
  // Blanks stand in for the name, so that a fault's column counts from the start of the text.
  const Expression value = parse_expression(std::string(sign + 1, ' ') + let.substr(sign + 1));
  if (has_indices) {
    const Expression head = parse_expression(let.substr(0, sign));
    if (head.kind != Expression::Kind::index) {
      throw ExpressionError(head.offset, "expected a name with indices, such as gain[s, a]");
    }
    compiler_.bind_table(head, value);
    return;
  }
  if (name == "r" && discount_rate_) {
    refuse("r is set twice");
  }
  if (name == "r") {
    discount_rate_ = fixed_discount_rate(value);
  } else if (!compiler_.bind(name, value)) {
    replaced_.insert(name);
  }
}

Reading Conjecture::read(const Evaluation& evaluation) const {
  Scope scope(evaluation);
  Reading reading{Truth::constant(true), {}};
  for (const TruthCode& assumption : assumptions_) {
    Truth truth = assumption(scope);
    reading.open_assumptions += truth.verdict == Verdict::holds ? 0 : 1;
    reading.assumptions = both(std::move(reading.assumptions), std::move(truth));
  }
  if (reading.is_met()) {
    reading.claim = claim_(scope);
  }
  return reading;
}

std::map<std::string, Number> Conjecture::named_values(const Evaluation& evaluation) const {
  Scope scope(evaluation);
  std::map<std::string, Number> values;
  for (const auto& [name, code] : compiler_.used_names()) {
    values.emplace(name, value_or_unknown(code, scope));
  }
  return values;
}

void Conjecture::write_settings(Draft& draft) const {
  constexpr long kDigits = 30;
  constexpr long kLargestMagnitude = 3000;
  const std::map<std::string, Number> values = named_values(Evaluation(to_case(draft), kExact));
  for (const auto& [name, setting] : {std::pair("tau", &draft.tau), std::pair("epsilon", &draft.epsilon)}) {
    const Ball value = replaced_.contains(name) ? values.at(name).ball : Ball::unknown();
    const bool fits = value.is_zero() || std::abs(value.magnitude()) < kLargestMagnitude;
    if (fits && (setting != &draft.tau || value.is_nonnegative())) {
      *setting = value.rational() ? *value.rational() : parse_rational(bound_text(value, kDigits, true));
    }
  }
}

}  // namespace certmdp::conjecture
