#include "certmdp/formats/case/label_index.hpp"

#include <algorithm>

#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/formats/files/text_lines.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::string plain_value(std::string_view text) {
  if (text.size() > 1 && text.front() == '\'' && text.back() == '\'') {
    return std::string(text.substr(1, text.size() - 2));
  }
  if (text.find_first_of(".eE") == std::string_view::npos ||
      text.find_first_not_of("0123456789.eE+-") != std::string_view::npos) {
    return std::string(text);
  }
  try {
    return to_string(parse_rational(text));
  } catch (const InputError&) {
    return std::string(text);
  }
}

/// With the variables' names, if it has them and they are to be kept; their order then plays no part.
std::string spelling_of(std::string_view label, bool keeps_variables) {
  label = trimmed(label);
  if (label.starts_with('(') && label.ends_with(')')) {
    label = label.substr(1, label.size() - 2);
  }
  std::vector<std::string> parts = split(in_lower_case(label), ',');
  for (std::string& part : parts) {
    const std::vector<std::string> sides = split(part, '=');
    const bool has_variable = sides.size() == 2;
    const std::string value = plain_value(has_variable ? sides.back() : part);
    part = has_variable && keeps_variables ? fmt::format("{}={}", sides.front(), value) : value;
  }
  if (keeps_variables &&
      std::ranges::all_of(parts, [](const auto& part) { return std::ranges::count(part, '=') == 1; })) {
    std::ranges::sort(parts);
  }
  return joined(parts, ",");
}

}  // namespace

LabelIndex::LabelIndex(const std::vector<std::string>& names, std::string_view what) : names_(names), what_(what) {
  for (const std::size_t index : indices(names.size())) {
    by_name_.emplace(names[index], index);
    for (const bool keeps_variables : {true, false}) {
      std::optional<std::size_t>& place =
          by_spelling_.try_emplace(spelling_of(names[index], keeps_variables), index).first->second;
      if (place != index) {
        place.reset();
      }
    }
  }
}

std::optional<std::size_t> LabelIndex::find(const std::string& label) const {
  if (const auto named = by_name_.find(label); named != by_name_.end()) {
    return named->second;
  }
  const auto spelled = by_spelling_.find(spelling_of(label, true));
  return spelled == by_spelling_.end() ? std::nullopt : spelled->second;
}

std::size_t LabelIndex::at(const std::string& label) const {
  const std::optional<std::size_t> place = find(label);
  if (!place) {
    refuse("the model has no {} \"{}\"; {}", what_, excerpt(label), suggestion(label, names_));
  }
  return *place;
}

}  // namespace certmdp
