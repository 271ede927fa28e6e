#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certmdp/core/numeric/ball.hpp"

namespace certmdp {

inline constexpr std::size_t kLongestReply = std::size_t{1} << 20U;

/// A quantity, or a part of one, as it was replied. Whether it is acceptable depends on its place.
struct Replied {
  enum class Kind { null, number, array, other };

  Kind kind = Kind::null;
  /// For messages.
  std::string text;
  /// For a number: it may be infinite, and NaN is a ball that decides nothing.
  Ball number;
  std::vector<Replied> items;
};

struct Reply {
  std::string id;
  std::optional<std::string> error;
  std::map<std::string, Replied, std::less<>> quantities;
};

/// Reads one line of the protocol, and refuses anything else with the reason. It depends on nothing but the text.
Reply parse_reply(std::string_view line);

}  // namespace certmdp
