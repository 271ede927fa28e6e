#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace certmdp {

std::string_view trimmed(std::string_view text);

/// The trimmed pieces between separators; empty pieces are kept.
std::vector<std::string> split(std::string_view text, char separator);

/// Without their line ends.
std::vector<std::string_view> lines_of(std::string_view text);

std::string joined(const std::vector<std::string>& pieces, std::string_view separator);

/// "a", "a and b", "a, b and c"
std::string listed(std::vector<std::string> names);

/// Valid UTF-8 with control and direction-changing characters written as escapes.
std::string printable(std::string_view text);

/// `printable`, cut to a length that fits a message.
std::string excerpt(std::string_view text);

/// The offset of the first byte that is not UTF-8, or npos.
std::size_t first_invalid_utf8(std::string_view text);

/// The number of characters in valid UTF-8.
std::size_t character_count(std::string_view text);

/// "did you mean …?" for a near miss, otherwise a short list of the known names.
std::string suggestion(std::string_view unknown, const std::vector<std::string>& known);

/// The word as a POSIX shell needs it.
std::string shell_quoted(std::string_view word);

/// FNV-1a: the same on every platform, unlike std::hash.
std::uint64_t stable_hash(std::string_view text);

}  // namespace certmdp
