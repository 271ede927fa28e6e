#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace certmdp {

/// JSON as it was written: a number keeps its text.
struct JsonNode {
  /// A `binary_number` is a finite double from a caller's memory, which was never written.
  enum class Kind : unsigned char { null, boolean, number, string, array, object, binary_number };
  /// A whole `binary_number` up to this size is exact, and is shown with plain digits.
  static constexpr long kLargestPlain = 999'999'999'999'999;

  Kind kind = Kind::null;
  /// A number that follows another with a bare comma between them, as the decimals of "0,5" do.
  bool follows_bare_comma = false;
  /// The text of a number, a boolean or a string. Python's NaN and Infinity are numbers here.
  std::string text;
  /// An array's items; or an object's keys and values in turn.
  std::vector<JsonNode> items;
  double binary = 0;
};

/// Parses decoded text. Comments and trailing commas are allowed; a repeated key is refused.
JsonNode parse_json_text(std::string_view text);

}  // namespace certmdp
