#pragma once

#include <string>
#include <string_view>

namespace certmdp {

inline constexpr const char* kStandardInput = "standard input";

struct InputFile {
  /// As it is to be shown in messages.
  std::string name;
  std::string bytes;
};

/// The path "-" is standard input. Refuses a file that cannot be read or is beyond the size limit.
InputFile read_input(const std::string& path);

/// ".tra" for "models/a.sm.TRA"; empty if the name has none.
std::string ending_of(const std::string& name);

/// UTF-8 without a byte-order mark and with "\n" line ends, from UTF-8, UTF-16 or UTF-32.
/// Any other encoding is refused with its line: a code page cannot be told from its bytes.
std::string decoded_text(std::string_view bytes);

/// "line 3, column 7", counting characters from 1.
std::string position_in(std::string_view text, std::size_t offset);

std::string sha256(std::string_view bytes);

}  // namespace certmdp
