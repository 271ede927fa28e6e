#include "certmdp/commands/conform/program/reply.hpp"

#include <algorithm>
#include <cctype>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/formats/json/json_view.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::optional<Ball> replied_number(std::string_view spelled) {
  constexpr std::size_t kLongestNumber = 2000;
  constexpr std::size_t kLongestExponent = 100;
  constexpr std::size_t kFinestDigits = 220;
  std::string text(trimmed(spelled));
  std::ranges::transform(text, text.begin(), [](unsigned char letter) { return std::tolower(letter); });
  const std::string_view word = std::string_view(text).substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
  if (word == "inf" || word == "infinity") {
    return text.starts_with('-') ? -Ball::infinity() : Ball::infinity();
  }
  if (word == "nan") {
    return Ball::unknown();
  }
  const std::string_view exponent = word.substr(std::min(word.find('e'), word.size()));
  if (text.size() > kLongestNumber || exponent.size() > kLongestExponent ||
      exponent.find_first_not_of("+-0123456789", 1) != std::string_view::npos || text.ends_with("inf")) {
    return std::nullopt;
  }
  try {
    // The text's length sets the bits, and "0.1" must be read as closely as the finest tolerance asks.
    text.insert(0, kFinestDigits - std::min(kFinestDigits, text.size()), ' ');
    const Ball number = from_decimal({text, text});
    return number.at(Precision{number.bits()});
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Replied replied_value(const JsonNode& node) {
  using Kind = JsonNode::Kind;
  Replied value{Replied::Kind::other, node.kind == Kind::object ? "an object" : excerpt(node.text), {}, {}};
  if (node.kind == Kind::null) {
    value.kind = Replied::Kind::null;
  } else if (node.kind == Kind::array) {
    value.kind = Replied::Kind::array;
    value.text = fmt::format("an array of {}", node.items.size());
    std::ranges::transform(node.items, std::back_inserter(value.items), replied_value);
  } else if (const auto number = node.kind == Kind::object ? std::nullopt : replied_number(node.text)) {
    value.kind = Replied::Kind::number;
    value.number = *number;
  }
  return value;
}

}  // namespace

Reply parse_reply(std::string_view line) {
  constexpr std::size_t kLongestError = 500;
  constexpr long kMostValues = 20'000;
  if (line.size() > kLongestReply) {
    refuse("the reply is longer than the limit of {} bytes", kLongestReply);
  }
  if (std::ranges::count(line, ',') >= kMostValues) {
    refuse("the reply has more than the limit of {} values", kMostValues);
  }
  const JsonNode tree = parse_json_text(line);
  const JsonView root(tree);
  static_cast<void>(root.keys());
  Reply reply{root.at("id").string(), {}, {}};
  if (const auto error = root.given("error")) {
    reply.error = printable(error->string().substr(0, kLongestError));
    return reply;
  }
  const JsonView quantities = root.at("quantities");
  const std::vector<std::string> names = quantities.keys();
  for (const std::size_t index : indices(names.size())) {
    reply.quantities[names[index]] = replied_value(quantities.node().items[2 * index + 1]);
  }
  return reply;
}

}  // namespace certmdp
