#pragma once

#include <optional>
#include <string>

#include "certmdp/core/model/draft.hpp"

namespace certmdp {

/// What is sent to an implementation. The draft's distributions sum to 1, and a float32 holds each of its numbers.
struct Request {
  std::string id;
  Draft draft;
  /// Only if the user asked for the quantities that need them.
  std::optional<Rational> horizon;
  std::optional<long> steps;
  /// How a user's own model was changed to be sent.
  std::optional<std::string> notice = std::nullopt;

  [[nodiscard]] Case problem() const;
};

/// Whether a normal float32 holds the number exactly.
bool is_float32(const Rational& value);

/// The nearest draft that can be sent, with the same zeros. One that can be sent already is returned as it is.
Draft sendable(Draft draft);

}  // namespace certmdp
