#include "certmdp/formats/files/input_file.hpp"

#include <sha2.h>

#include <algorithm>
#include <array>
#include <boost/locale/encoding_utf.hpp>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>

#include "certmdp/formats/files/output_guard.hpp"
#include "certmdp/formats/files/text_lines.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

void require_size(const std::string& name, std::size_t size) {
  if (size > limits::kFileBytes) {
    refuse("{}: the file is larger than the limit of {} MiB", name, limits::kFileBytes >> 20U);
  }
}

template <typename Unit>
std::string from_wide(std::string_view bytes, bool big_endian) {
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (std::size_t offset = 0; offset < units.size() * sizeof(Unit); ++offset) {
    const std::size_t place = big_endian ? sizeof(Unit) - 1 - offset % sizeof(Unit) : offset % sizeof(Unit);
    units[offset / sizeof(Unit)] |=
        static_cast<Unit>(unsigned{static_cast<unsigned char>(bytes[offset])} << (8 * place));
  }
  try {
    if (bytes.size() % sizeof(Unit) == 0) {
      return boost::locale::conv::utf_to_utf<char>(units, boost::locale::conv::stop);
    }
  } catch (const boost::locale::conv::conversion_error&) {
    // Refused below, like a file that ends within a character.
  }
  refuse("the file starts like UTF-{} text but is not valid as such; save it as UTF-8", 8 * sizeof(Unit));
}

/// Our formats start with an ASCII character, so the zero bytes show the encoding even without a mark.
std::string as_utf8(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() >= 4 && (bytes.starts_with("\0\0"sv) || bytes.substr(2, 2) == "\0\0"sv)) {
    return from_wide<char32_t>(bytes, bytes[0] == 0);
  }
  if (bytes.size() >= 2 && (bytes.starts_with("\xfe\xff") || bytes[0] == 0)) {
    return from_wide<char16_t>(bytes, true);
  }
  if (bytes.size() >= 2 && (bytes.starts_with("\xff\xfe") || bytes[1] == 0)) {
    return from_wide<char16_t>(bytes, false);
  }
  return std::string(bytes);
}

}  // namespace

InputFile read_input(const std::string& path) {
  InputFile file{path == "-" ? kStandardInput : printable(path), {}};
  note_input(path);
  std::ifstream opened;
  if (path != "-") {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
      refuse("{}: this is a folder, not a file", file.name);
    }
    if (std::filesystem::is_regular_file(path, ignored)) {
      require_size(file.name, std::filesystem::file_size(path, ignored));
    }
    if (opened.open(path, std::ios::binary); !opened) {
      refuse("{}: cannot be read: {}", file.name, std::generic_category().message(errno));
    }
  }
  std::istream& stream = path == "-" ? std::cin : opened;
  std::array<char, 1 << 16> block{};
  while (stream.read(block.data(), block.size()) || stream.gcount() > 0) {
    file.bytes.append(block.data(), static_cast<std::size_t>(stream.gcount()));
    require_size(file.name, file.bytes.size());
  }
  if (stream.bad() || (path == "-" && std::ferror(stdin) != 0)) {
    refuse("{}: reading failed part of the way through", file.name);
  }
  return file;
}

std::string ending_of(const std::string& name) {
  const std::size_t dot = name.find_last_of("./");
  return dot != std::string::npos && name[dot] == '.' ? in_lower_case(name.substr(dot)) : "";
}

std::string decoded_text(std::string_view bytes) {
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  const std::string utf8 = as_utf8(bytes);
  std::string_view rest = utf8;
  while (rest.starts_with(kMark)) {
    rest.remove_prefix(kMark.size());
  }
  std::string text;
  text.reserve(rest.size());
  for (std::size_t end = rest.find('\r'); end != std::string_view::npos; end = rest.find('\r')) {
    text.append(rest.substr(0, end));
    rest.remove_prefix(end + 1);
    if (!rest.starts_with('\n')) {
      text += '\n';
    }
  }
  text.append(rest);
  // Decoding is slow, and the largest files are all ASCII.
  const bool is_ascii = std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80U; });
  const std::size_t offset = std::min(is_ascii ? std::string::npos : first_invalid_utf8(text), text.find('\0'));
  if (offset != std::string::npos) {
    refuse("{}: the byte 0x{:02x} is not UTF-8 text; save the file as UTF-8", position_in(text, offset),
           static_cast<unsigned char>(text[offset]));
  }
  return text;
}

std::string position_in(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::size_t line_start = before.rfind('\n') + 1;  // npos + 1 is 0.
  return fmt::format("line {}, column {}", std::ranges::count(before, '\n') + 1,
                     character_count(before.substr(line_start)) + 1);
}

std::string sha256(std::string_view bytes) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), digest.data());
}

}  // namespace certmdp
