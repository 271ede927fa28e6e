#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

struct TextLine {
  /// Without the blanks around it.
  std::string_view text;
  std::string_view as_written;
  std::size_t number = 0;
};

/// Takes the first line off `text`, and gives it without its line end.
std::string_view take_line(std::string_view& text);

/// Takes the first word off `text`; it is empty if there is none.
std::string_view take_word(std::string_view& text);

/// The parts of a line between blanks, or the first `most` of them.
std::vector<std::string_view> words_of(std::string_view line, std::size_t most = 100'000);

/// The first `count` lines that are neither empty nor a comment with # or //, trimmed.
std::vector<std::string_view> opening_lines(std::string_view text, std::size_t count);

bool starts_with_digit(std::string_view text);
std::string in_lower_case(std::string_view text);

/// Calls `read(line)` for each line that is not empty, and puts the line's number in front of a refusal.
template <typename Read>
void for_each_line(std::string_view text, Read read, std::size_t first_number = 1) {
  for (std::size_t number = first_number; !text.empty(); ++number) {
    const std::size_t empty_lines = std::min(text.find_first_not_of('\n'), text.size());
    number += empty_lines;
    text.remove_prefix(empty_lines);
    const std::string_view line = take_line(text);
    try {
      if (const std::string_view content = trimmed(line); !content.empty()) {
        read(TextLine{content, line, number});
      }
    } catch (const InputError& error) {
      refuse("line {}: {}", number, error.what());
    }
  }
}

}  // namespace certmdp
