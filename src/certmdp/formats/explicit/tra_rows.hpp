#pragma once

#include <optional>

#include "certmdp/formats/files/text_lines.hpp"

namespace certmdp {

/// A line's first words: enough of them to see that a row is too long.
inline std::vector<std::string_view> row_words(std::string_view line) {
  constexpr std::size_t kMostWords = 7;
  return words_of(line, kMostWords);
}

/// Whether the line is in PRISM's row form: "3 0.5:1 2:4" has the jumps from state 3 to the states 1 and 4.
inline bool is_row_form(const std::vector<std::string_view>& words) {
  return words.size() > 1 && words[1].find(':') != std::string_view::npos;
}

/// Whether a state alone on a line is a row without entries, and not one that was cut short. It is so in PRISM's row
/// form, which the first longer line below the counts shows.
bool allows_bare_states(std::string_view text);

/// Calls `read(target, value)` for each entry of a line in row form. A label may follow an entry, or end the line.
template <typename Read>
void for_each_entry(std::string_view line, Read read) {
  take_word(line);
  for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
    const std::size_t colon = word.find(':');
    if (colon != std::string_view::npos) {
      const std::string_view target = word.substr(colon + 1);
      read(target.substr(0, target.find(':')), word.substr(0, colon));
    } else if (starts_with_digit(word) || !trimmed(line).empty()) {
      refuse("\"{}\" is not of the form value:state", excerpt(word));
    }
  }
}

/// The number of rows that a header promises, which shows a file that was cut short.
class RowCount {
 public:
  void promise(std::string_view count);
  [[nodiscard]] bool is_promised() const { return promised_.has_value(); }
  /// Refuses a row that was not promised.
  void add_row();
  /// Refuses if there was a promise, and it was not kept.
  void require_kept() const;

 private:
  std::optional<std::size_t> promised_;
  std::size_t rows_ = 0;
};

}  // namespace certmdp
