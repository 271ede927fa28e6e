#include "certmdp/formats/family/toml_scan.hpp"

#include <algorithm>

#include "certmdp/formats/files/text_lines.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

/// Whether a decimal has more digits, or a longer exponent, than is sure to fit 64 bits.
bool is_long_number(std::string_view word) {
  constexpr std::size_t kSafeLength = 18;
  constexpr std::size_t kSafeExponentLength = 2;
  const std::size_t exponent = std::min(word.find_first_of("eE"), word.size());
  return word.find_first_not_of("0123456789+-._eE") == std::string_view::npos &&
         starts_with_digit(word.substr(word.starts_with('+') || word.starts_with('-') ? 1 : 0)) &&
         (word.size() > kSafeLength || word.size() > exponent + 1 + kSafeExponentLength);
}

class TomlScanner {
 public:
  explicit TomlScanner(std::string_view text) : text_(text), scanned_{std::string(text), {}} {}

  ScannedToml scan() {
    while (at_ < text_.size()) {
      const char letter = text_[at_];
      if (letter == '#') {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (letter == '"' || letter == '\'') {
        skip_string(letter);
      } else if (kSeparators.find(letter) == std::string_view::npos) {
        read_word();
      } else {
        read_separator(letter);
      }
    }
    return std::move(scanned_);
  }

 private:
  static constexpr std::string_view kSeparators = " \t\n=,[]{}#\"'";

  void advance() {
    if (text_[at_++] == '\n') {
      ++line_;
      line_start_ = at_;
    }
  }

  void require_depth(std::size_t depth) const {
    if (depth > limits::kNesting) {
      refuse("line {}: the keys or brackets are nested deeper than the limit of {} levels", line_, limits::kNesting);
    }
  }

  void read_separator(char letter) {
    if (letter == '[' || letter == '{') {
      require_depth(++brackets_);
    } else if ((letter == ']' || letter == '}') && brackets_ > 0) {
      --brackets_;
    }
    if (letter != ' ' && letter != '\t') {
      dots_ = 0;
    }
    advance();
  }

  void skip_string(char quote) {
    const std::string triple(3, quote);
    const bool is_multiline = text_.substr(at_).starts_with(triple);
    const std::string_view closer = std::string_view(triple).substr(0, is_multiline ? 3 : 1);
    at_ += closer.size();
    while (at_ < text_.size() && !text_.substr(at_).starts_with(closer)) {
      if (quote == '"' && text_[at_] == '\\' && at_ + 1 < text_.size()) {
        ++at_;
      }
      advance();
    }
    // A multi-line string may end in quotes of its own.
    at_ = std::min(is_multiline ? text_.find_first_not_of(quote, at_) : at_ + 1, text_.size());
  }

  void read_word() {
    const std::string_view word = text_.substr(at_, text_.find_first_of(kSeparators, at_) - at_);
    dots_ += static_cast<std::size_t>(std::ranges::count(word, '.'));
    require_depth(dots_);
    if (!scanned_.lines.contains(line_)) {
      std::string_view rest = text_.substr(line_start_);
      scanned_.lines.emplace(line_, take_line(rest));
    }
    const std::size_t next = text_.find_first_not_of(" \t", at_ + word.size());
    const bool is_key = next != std::string_view::npos && text_[next] == '=';
    if (!is_key && is_long_number(word)) {
      scanned_.text.replace(at_, word.size(), fmt::format("{:<{}}", "0.0", word.size()));
    }
    at_ += word.size();
  }

  std::string_view text_;
  ScannedToml scanned_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
  std::size_t line_start_ = 0;
  std::size_t brackets_ = 0;
  /// In the key or the value at hand.
  std::size_t dots_ = 0;
};

}  // namespace

ScannedToml scan_toml(std::string_view text) { return TomlScanner(text).scan(); }

}  // namespace certmdp
