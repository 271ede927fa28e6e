#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace certmdp {

struct Token {
  enum class Kind { number, name, symbol, end };

  Kind kind = Kind::end;
  /// A symbol is in its plain spelling: ** is ^, ≥ is >=, && is and.
  std::string text;
  std::size_t offset = 0;
};

/// Ends with an `end` token. Throws `ExpressionError`.
std::vector<Token> tokenize(std::string_view text);

}  // namespace certmdp
