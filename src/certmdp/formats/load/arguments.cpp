#include "certmdp/formats/load/arguments.hpp"

#include <algorithm>
#include <iterator>

#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional(values_.at(name).back()) : std::nullopt;
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  std::vector<std::string> pieces;
  for (const std::string& value : all(name)) {
    std::ranges::move(split(value, ','), std::back_inserter(pieces));
  }
  return pieces;
}

std::vector<Arguments::NamedValue> Arguments::named_values(const std::string& name) const {
  std::vector<NamedValue> named;
  for (const std::string& word : all(name)) {
    const std::string place = name + " " + excerpt(word);
    const std::size_t mark = word.find('=');
    if (mark == std::string::npos) {
      refuse("{}: write the parameter's name, then =, then the value", place);
    }
    named.push_back({word, std::string(trimmed(word.substr(0, mark))), word.substr(mark + 1), place});
  }
  return named;
}

std::optional<long> Arguments::whole(const std::string& name, long least, long most) const {
  return read(name, [&](const std::string& typed) { return parse_whole(typed, least, most); });
}

std::string Arguments::choice(const std::string& name, const std::vector<std::string>& choices) const {
  std::string chosen = text(name).value_or(choices.front());
  if (std::ranges::find(choices, chosen) == choices.end()) {
    refuse("{}: \"{}\" is unknown; {}", name, excerpt(chosen), suggestion(chosen, choices));
  }
  return chosen;
}

std::vector<std::string> Arguments::words(const std::vector<std::string>& names) const {
  std::vector<std::string> words;
  for (const std::string& name : names) {
    for (const std::string& value : all(name)) {
      words.insert(words.end(), {name, value});
    }
  }
  return words;
}

Arguments Arguments::with(const std::string& name, std::vector<std::string> values) const {
  Arguments changed = *this;
  changed.values_[name] = std::move(values);
  return changed;
}

long read_digits(const Arguments& arguments) { return arguments.whole("--digits", 1, limits::kDigits).value_or(20); }

std::optional<long> read_cap(const Arguments& arguments) { return arguments.read("--max-bits", parse_cap); }

}  // namespace certmdp
