#include "certmdp/formats/explicit/tra_sections.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kStructureHeading = "# Reward structure";

std::string_view text_between(std::string_view line, char opener, char closer) {
  const std::size_t start = line.find(opener);
  const std::string_view rest = start == std::string_view::npos ? "" : line.substr(start + 1);
  return rest.substr(0, rest.find(closer));
}

TraSection::Kind kind_of_heading(std::string_view line) {
  using Kind = TraSection::Kind;
  if (line.starts_with("# Transitions (")) {
    return Kind::transitions;
  }
  for (const auto& [heading, kind] :
       {std::pair("# States", Kind::states), std::pair("# Labels", Kind::labels),
        std::pair("# State rewards", Kind::state_rewards), std::pair("# Transition rewards", Kind::jump_rewards)}) {
    if (line == heading) {
      return kind;
    }
  }
  return Kind::unknown;
}

}  // namespace

std::vector<TraSection> tra_sections(std::string_view text) {
  constexpr std::size_t kMostSections = 10'000;
  std::vector<TraSection> sections{{text, 1, TraSection::Kind::unknown, {}}};
  bool has_rows = false;
  // Most files have no comment below their first lines, and need not be passed over here.
  const std::size_t end_of_comments = text.find('\n', text.rfind('#') + 1);
  for_each_line(text.substr(0, end_of_comments), [&](const TextLine& line) {
    if (!line.text.starts_with('#')) {
      has_rows = true;
      return;
    }
    const TraSection::Kind kind = kind_of_heading(line.text);
    const bool opens_structure = line.text.starts_with(kStructureHeading);
    const bool is_headed = sections.front().kind != TraSection::Kind::unknown;
    // "# States" is a likely comment above the counts of a file that was written by hand.
    const bool is_comment =
        kind == TraSection::Kind::states ? !has_rows : kind == TraSection::Kind::unknown && !opens_structure;
    if (is_comment || (has_rows && !is_headed)) {
      return;
    }
    if (std::exchange(has_rows, false)) {
      const std::string_view rest = sections.back().text;
      const auto length = static_cast<std::size_t>(line.as_written.data() - rest.data());
      sections.back().text = rest.substr(0, length);
      sections.push_back({rest.substr(length), line.number, TraSection::Kind::unknown, {}});
    }
    if (sections.size() > kMostSections) {
      refuse("the file has more sections than the limit of {}", kMostSections);
    }
    TraSection& section = sections.back();
    if (opens_structure) {
      section.name = text_between(line.text, '"', '"');
    } else {
      section.kind = kind;
      section.name = kind == TraSection::Kind::transitions ? text_between(line.text, '(', ')') : section.name;
    }
  });
  return sections;
}

}  // namespace certmdp
