#include "certmdp/language/expression/tokens.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "certmdp/language/expression/expression.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// Longer spellings come first.
constexpr std::array<std::pair<std::string_view, std::string_view>, 27> kSymbols{
    {{"**", "^"}, {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"&&", "and"}, {"||", "or"},
     {"≤", "<="}, {"≥", ">="},  {"≠", "!="},  {"−", "-"},   {"×", "*"},   {"·", "*"},    {"\u00a0", ""},
     {"+", "+"},  {"-", "-"},   {"*", "*"},   {"/", "/"},   {"^", "^"},   {"<", "<"},    {">", ">"},
     {"(", "("},  {")", ")"},   {"[", "["},   {"]", "]"},   {",", ","},   {"=", "="}}};

constexpr std::array<std::string_view, 5> kWords{"and", "or", "not", "for", "in"};

auto symbol_at(std::string_view rest) {
  return std::ranges::find_if(kSymbols, [&](const auto& symbol) { return rest.starts_with(symbol.first); });
}

bool is_digit_at(std::string_view text, std::size_t offset) {
  return offset < text.size() && std::isdigit(static_cast<unsigned char>(text[offset])) != 0;
}

std::size_t number_length(std::string_view rest) {
  std::size_t length = std::min(rest.find_first_not_of("0123456789."), rest.size());
  if (length < rest.size() && (rest[length] == 'e' || rest[length] == 'E')) {
    const bool is_signed = length + 1 < rest.size() && (rest[length + 1] == '+' || rest[length + 1] == '-');
    for (std::size_t digit = length + (is_signed ? 2 : 1); is_digit_at(rest, digit); ++digit) {
      length = digit + 1;
    }
  }
  return length;
}

/// Letters of any script, digits and underscores.
std::size_t name_length(std::string_view rest) {
  std::size_t length = 0;
  for (; length < rest.size(); ++length) {
    const auto byte = static_cast<unsigned char>(rest[length]);
    if (byte < 0x80 ? std::isalnum(byte) == 0 && byte != '_' : symbol_at(rest.substr(length)) != kSymbols.end()) {
      break;
    }
  }
  return length;
}

}  // namespace

std::vector<Token> tokenize(std::string_view text) {
  std::vector<Token> tokens;
  for (std::size_t offset = 0, length = 0; offset < text.size(); offset += length) {
    const std::string_view rest = text.substr(offset);
    if (std::isspace(static_cast<unsigned char>(rest.front())) != 0) {
      length = 1;
    } else if (is_digit_at(rest, rest.front() == '.' ? 1 : 0)) {
      length = number_length(rest);
      tokens.push_back({Token::Kind::number, std::string(rest.substr(0, length)), offset});
    } else if (const auto* symbol = symbol_at(rest); symbol != kSymbols.end()) {
      length = symbol->first.size();
      if (!symbol->second.empty()) {
        tokens.push_back({Token::Kind::symbol, std::string(symbol->second), offset});
      }
    } else if (length = name_length(rest); length > 0) {
      const std::string_view word = rest.substr(0, length);
      const bool is_reserved = std::ranges::find(kWords, word) != kWords.end();
      tokens.push_back({is_reserved ? Token::Kind::symbol : Token::Kind::name, std::string(word), offset});
    } else {
      throw ExpressionError(offset, "the character " + printable(rest.substr(0, 1)) + " has no meaning here");
    }
  }
  tokens.push_back({Token::Kind::end, "", text.size()});
  return tokens;
}

bool is_identifier(std::string_view name) {
  return !name.empty() && !is_digit_at(name, 0) && name_length(name) == name.size() &&
         std::ranges::find(kWords, name) == kWords.end();
}

}  // namespace certmdp
