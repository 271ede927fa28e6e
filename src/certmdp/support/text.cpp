#include "certmdp/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <cctype>
#include <numeric>

namespace certmdp {
namespace {

namespace utf = boost::locale::utf;

/// Decodes the character at `offset` and returns its length, or 0 if the bytes are not UTF-8.
std::size_t decode_at(std::string_view text, std::size_t offset, utf::code_point& point) {
  const char* const start = text.data() + offset;
  const char* cursor = start;
  point = utf::utf_traits<char>::decode(cursor, text.data() + text.size());
  return point == utf::illegal || point == utf::incomplete ? 0 : static_cast<std::size_t>(cursor - start);
}

bool is_invisible(utf::code_point point) {
  return point < 0x20 || (point >= 0x7f && point <= 0x9f) || (point >= 0x2028 && point <= 0x202e) ||
         (point >= 0x2066 && point <= 0x2069) || point == 0xfffe || point == 0xffff;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const unsigned char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const bool same = std::tolower(letter) == std::tolower(static_cast<unsigned char>(to[j - 1]));
      const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (same ? 0 : 1)});
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row.back();
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(kBlanks);
  if (first == std::string_view::npos) {
    return {};
  }
  return text.substr(first, text.find_last_not_of(kBlanks) - first + 1);
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    pieces.emplace_back(trimmed(text.substr(start, end - start)));
    start = end + 1;
  }
  return pieces;
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

std::string joined(const std::vector<std::string>& pieces, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    text.append(i > 0 ? separator : "").append(pieces[i]);
  }
  return text;
}

std::string listed(std::vector<std::string> names) {
  if (names.size() < 2) {
    return joined(names, "");
  }
  const std::string last = std::move(names.back());
  names.pop_back();
  return joined(names, ", ") + " and " + last;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t offset = 0; offset < text.size();) {
    utf::code_point point = 0;
    const std::size_t length = decode_at(text, offset, point);
    if (length == 0) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[offset]));
    } else if (is_invisible(point)) {
      shown += fmt::format("\\u{:04x}", point);
    } else {
      shown += text.substr(offset, length);
    }
    offset += std::max<std::size_t>(length, 1);
  }
  return shown;
}

std::string excerpt(std::string_view text) {
  std::size_t length = 60;
  if (text.size() <= length) {
    return printable(text);
  }
  while (length > 0 && (static_cast<unsigned char>(text[length]) & 0xc0U) == 0x80U) {
    --length;
  }
  return printable(text.substr(0, length)) + "…";
}

std::size_t first_invalid_utf8(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    utf::code_point point = 0;
    const std::size_t length = decode_at(text, offset, point);
    if (length == 0) {
      return offset;
    }
    offset += length;
  }
  return std::string_view::npos;
}

std::size_t character_count(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xc0U) != 0x80U; }));
}

std::string suggestion(std::string_view unknown, const std::vector<std::string>& known) {
  constexpr std::size_t kLongestName = 80;
  constexpr std::size_t kListed = 16;
  if (known.empty()) {
    return "there are none";
  }
  const std::string* nearest = nullptr;
  std::size_t least = std::max<std::size_t>(unknown.size() / 2, 1) + 1;
  for (const std::string& name : known) {
    const std::size_t distance =
        !unknown.empty() && name.starts_with(unknown)
            ? 1
            : edit_distance(unknown.substr(0, kLongestName), std::string_view(name).substr(0, kLongestName));
    if (distance < least) {
      least = distance;
      nearest = &name;
    }
  }
  if (nearest != nullptr) {
    return fmt::format("did you mean \"{}\"?", excerpt(*nearest));
  }
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(known.size(), kListed); ++i) {
    shown.push_back(excerpt(known[i]));
  }
  return "the choices are " + joined(shown, ", ") + (known.size() > kListed ? ", …" : "");
}

std::string shell_quoted(std::string_view word) {
  const bool plain = std::ranges::all_of(word, [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("-_./=:,+@").find(static_cast<char>(letter)) != std::string_view::npos;
  });
  if (plain && !word.empty()) {
    return std::string(word);
  }
  std::string quoted = "'";
  for (const char letter : word) {
    quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  }
  return quoted + "'";
}

std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const unsigned char byte : text) {
    hash = (hash ^ byte) * 0x100000001b3U;
  }
  return hash;
}

}  // namespace certmdp
