#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "certmdp/formats/files/text_lines.hpp"

namespace certmdp {

/// One of PRISM's explicit files, or one part of its combined export. It refers to the text.
struct TraSection {
  enum class Kind { unknown, transitions, states, labels, state_rewards, jump_rewards };

  std::string_view text;
  std::size_t first_line = 1;
  /// From the heading, which Storm and older versions of PRISM do not write.
  Kind kind = Kind::unknown;
  /// The model's type for transitions, and the structure's name for rewards.
  std::string_view name;

  /// Calls `read(line)` for each line that is no comment.
  template <typename Read>
  void for_each_row(Read read) const {
    for_each_line(
        text,
        [&](const TextLine& line) {
          if (!line.text.starts_with('#')) {
            read(line);
          }
        },
        first_line);
  }
};

/// The parts of a combined export. Any other text is one section, whatever its comments say further down.
std::vector<TraSection> tra_sections(std::string_view text);

}  // namespace certmdp
