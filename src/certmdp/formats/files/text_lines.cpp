#include "certmdp/formats/files/text_lines.hpp"

#include <cctype>

namespace certmdp {

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view take_word(std::string_view& text) {
  text = trimmed(text);
  const std::string_view word = text.substr(0, text.find_first_of(" \t"));
  text.remove_prefix(word.size());
  return word;
}

std::vector<std::string_view> words_of(std::string_view line, std::size_t most) {
  std::vector<std::string_view> words;
  for (auto word = take_word(line); !word.empty() && words.size() < most; word = take_word(line)) {
    words.push_back(word);
  }
  return words;
}

std::vector<std::string_view> opening_lines(std::string_view text, std::size_t count) {
  std::vector<std::string_view> lines;
  for (text = trimmed(text); !text.empty() && lines.size() < count; text = trimmed(text)) {
    if (const std::string_view line = trimmed(take_line(text)); !line.starts_with('#') && !line.starts_with("//")) {
      lines.push_back(line);
    }
  }
  return lines;
}

bool starts_with_digit(std::string_view text) { return !text.empty() && text.front() >= '0' && text.front() <= '9'; }

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), [](unsigned char letter) { return std::tolower(letter); });
  return lower;
}

}  // namespace certmdp
