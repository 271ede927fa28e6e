#pragma once

#include <optional>
#include <string>

#include "certmdp/core/model/draft.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {

/// What is sent to an implementation. The draft's distributions sum to 1, and a float32 holds each of its numbers.
struct Request {
  std::string id;
  Draft draft;
  /// Only if the user asked for the quantities that need them.
  std::optional<Rational> horizon;
  std::optional<long> steps;

  [[nodiscard]] Case problem() const;
};

/// Whether a normal float32 holds the number exactly.
bool is_float32(const Rational& value);

/// The nearest draft that can be sent, with the same zeros. One that can be sent already is returned as it is.
Draft sendable(Draft draft);

/// These hold numbers in a form that only `with_exact_numbers` turns into JSON numbers.
Json dense_case(const Draft& draft);
Json request_to_json(const Request& request);

/// Finishes the text of such JSON. The JSON library would shorten the decimals, and they would no longer be exact.
std::string with_exact_numbers(std::string_view text);

/// One line of the protocol, with its line end.
std::string request_line(const Request& request);

}  // namespace certmdp
