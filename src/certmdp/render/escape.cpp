#include "certmdp/render/escape.hpp"

#include <algorithm>
#include <cctype>

#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

bool is_alphanumeric(char letter) { return std::isalnum(static_cast<unsigned char>(letter)) != 0; }

}  // namespace

std::string printable_lines(std::string_view text) {
  std::string shown;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1)) {
    shown += printable(text.substr(0, end)) + '\n';
  }
  return shown + printable(text);
}

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  for (const char letter : printable_lines(text)) {
    switch (letter) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      default: escaped += letter;
    }
  }
  return escaped;
}

std::string markdown_escaped(std::string_view text) {
  const std::string plain = printable(trimmed(text));
  const std::size_t first_word = plain.find_first_not_of("0123456789");
  std::string escaped;
  for (std::size_t at = 0; at < plain.size(); ++at) {
    const char letter = plain[at];
    const char following = at + 1 < plain.size() ? plain[at + 1] : ' ';
    if (letter == '<' || letter == '>' || letter == '&') {
      escaped += xml_escaped(std::string_view(&letter, 1));
      continue;
    }
    const bool within_word = at > 0 && is_alphanumeric(plain[at - 1]) && is_alphanumeric(following);
    const bool starts_block = at == first_word && std::string_view("-+=.)").find(letter) != std::string_view::npos &&
                              !is_alphanumeric(following);
    const bool starts_link = (letter == ':' && following == '/') || (letter == '.' && escaped.ends_with("www"));
    if (std::string_view("\\`*[]|#$~@").find(letter) != std::string_view::npos || (letter == '_' && !within_word) ||
        starts_block || starts_link) {
      escaped += '\\';
    }
    escaped += letter;
  }
  return escaped;
}

std::string slug(std::string_view text) {
  std::string name(text);
  std::ranges::replace_if(
      name, [](char letter) { return !is_alphanumeric(letter); }, '-');
  return name;
}

}  // namespace certmdp
