#include "certmdp/formats/family/toml_source.hpp"

#include <algorithm>
#include <cctype>

#include "certmdp/formats/family/toml_scan.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

std::string TomlSource::Item::place() const {
  return fmt::format("line {} ({})", std::max(node->source().begin.line, 1U), excerpt(key));
}

void TomlSource::Item::reject(std::string_view rule) const { refuse("{}: {}", place(), rule); }

std::string TomlSource::Item::string() const {
  if (!node->is_string()) {
    reject("a string is needed here");
  }
  return node->as_string()->get();
}

std::vector<TomlSource::Item> TomlSource::Item::items() const {
  if (!node->is_array() || node->as_array()->empty()) {
    reject("an array with at least one item is needed here");
  }
  std::vector<Item> list;
  for (const toml::node& item : *node->as_array()) {
    list.push_back({key, &item});
  }
  return list;
}

std::vector<TomlSource::Item> TomlSource::Item::entries() const {
  if (!node->is_table()) {
    reject("a table is needed here");
  }
  std::vector<Item> list;
  for (const auto& [name, value] : *node->as_table()) {
    list.push_back({std::string(name.str()), &value});
  }
  std::ranges::sort(list, [](const Item& a, const Item& b) { return a.node->source().begin < b.node->source().begin; });
  return list;
}

void TomlSource::Item::require_keys_among(const std::vector<std::string>& known) const {
  for (const Item& entry : entries()) {
    if (std::ranges::find(known, entry.key) == known.end()) {
      entry.reject(fmt::format("the key is unknown in {}; {}", excerpt(key), suggestion(entry.key, known)));
    }
  }
}

std::optional<TomlSource::Item> TomlSource::Item::find(const std::string& name) const {
  const toml::node* found = node->is_table() ? node->as_table()->get(name) : nullptr;
  return found != nullptr ? std::optional(Item{name, found}) : std::nullopt;
}

TomlSource::Item TomlSource::Item::at(const std::string& name) const {
  const std::optional<Item> found = find(name);
  if (!found) {
    reject(fmt::format("\"{}\" is missing", name));
  }
  return *found;
}

TomlSource::TomlSource(std::string_view text) {
  ScannedToml scanned = scan_toml(text);
  lines_ = std::move(scanned.lines);
  try {
    table_ = toml::parse(scanned.text);
  } catch (const toml::parse_error& error) {
    const std::string_view rest = text_at(error.source().begin);
    const bool has_decimal_comma =
        rest.size() > 1 && rest[0] == ',' && std::isdigit(static_cast<unsigned char>(rest[1])) != 0;
    if (error.description().find("not representable") != std::string_view::npos) {
      refuse("line {}: the number is too large to be written in this base; write it in decimal",
             error.source().begin.line);
    }
    refuse(
        "line {}, column {}: not valid TOML: {}", error.source().begin.line, error.source().begin.column,
        has_decimal_comma ? "this looks like a decimal comma; write a decimal point" : printable(error.description()));
  }
}

std::string_view TomlSource::text_at(toml::source_position position) const {
  const auto line = lines_.find(position.line);
  std::string_view rest = line == lines_.end() ? "" : line->second;
  for (std::size_t column = 1; column < position.column && !rest.empty(); ++column) {
    do {  // Columns count characters, not bytes.
      rest.remove_prefix(1);
    } while (!rest.empty() && (static_cast<unsigned char>(rest.front()) & 0xc0U) == 0x80U);
  }
  return rest;
}

std::string TomlSource::text(const Item& item) const {
  const toml::node& node = *item.node;
  if (node.is_integer()) {
    return std::to_string(node.as_integer()->get());
  }
  if (node.is_floating_point()) {
    const std::string_view rest = text_at(node.source().begin);
    std::string written(rest.substr(0, rest.find_first_of(" \t,]}#")));
    std::erase(written, '_');
    return at_place(item.place(), [&] { return to_string(parse_rational(written)); });
  }
  if (!node.is_string()) {
    item.reject("a number, or text in quotes, is needed here");
  }
  return item.string();
}

Formula TomlSource::formula(const Item& item) const {
  const toml::node& node = *item.node;
  if (node.is_boolean()) {
    return parse_formula(node.as_boolean()->get() ? "1" : "0", item.place());
  }
  if (!node.is_number() && !node.is_string()) {
    item.reject("a number, or a formula in quotes, is needed here");
  }
  return parse_formula(text(item), item.place());
}

}  // namespace certmdp
