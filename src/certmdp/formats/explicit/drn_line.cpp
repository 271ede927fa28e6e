#include "certmdp/formats/explicit/drn_line.hpp"

#include "certmdp/formats/files/text_lines.hpp"

namespace certmdp {
namespace {

/// Takes what stands between the first character and `closer`.
std::string_view take_enclosed(std::string_view& line, char closer) {
  const std::size_t end = line.find(closer, 1);
  if (end == std::string_view::npos) {
    refuse("the {} is never closed", line.front());
  }
  const std::string_view enclosed = line.substr(1, end - 1);
  line.remove_prefix(end + 1);
  return enclosed;
}

}  // namespace

DrnLine split_drn_line(std::string_view line) {
  constexpr std::size_t kMostWords = 100'000;
  DrnLine parts;
  for (line = trimmed(line); !line.empty() && !line.starts_with("//"); line = trimmed(line)) {
    if (line.starts_with('[')) {
      parts.rewards = parts.rewards.value_or(take_enclosed(line, ']'));
    } else {
      parts.words.push_back(line.starts_with('"') ? take_enclosed(line, '"') : take_word(line));
    }
    if (parts.words.size() > kMostWords) {
      refuse("the line has more labels than the limit of {}", kMostWords);
    }
  }
  return parts;
}

}  // namespace certmdp
