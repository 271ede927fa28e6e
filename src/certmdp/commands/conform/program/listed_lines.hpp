#pragma once

#include <sstream>
#include <string>

#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

/// Calls `read` with each trimmed line that is neither blank nor a comment. A refusal gets the file and the line.
template <typename Read>
void for_each_listed_line(const InputFile& file, Read read) {
  at_place(file.name, [&] {
    std::istringstream lines(decoded_text(file.bytes));
    std::size_t number = 0;
    for (std::string line; std::getline(lines, line);) {
      ++number;
      if (const std::string_view text = trimmed(line); !text.empty() && !text.starts_with('#')) {
        at_place(fmt::format("line {}", number), [&] { read(text); });
      }
    }
  });
}

}  // namespace certmdp
