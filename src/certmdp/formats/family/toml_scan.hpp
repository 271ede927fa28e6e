#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

namespace certmdp {

/// A TOML text made safe for the library, which recurses without a limit and reads numbers into 64 bits.
struct ScannedToml {
  /// With 0.0 in place of each number that the library might refuse, and every position unchanged.
  std::string text;
  /// The lines of the original that may hold a number, by their own number. They refer to it.
  std::unordered_map<std::size_t, std::string_view> lines;
};

/// Refuses keys or brackets that are nested beyond the limit.
ScannedToml scan_toml(std::string_view text);

}  // namespace certmdp
