#pragma once

#include <algorithm>
#include <string>
#include <variant>
#include <vector>

#include "certmdp/formats/json/json_slot.hpp"
#include "certmdp/support/named.hpp"

namespace certmdp {

/// An object whose "type" says which alternative its other keys belong to. `kinds` names an empty value of each.
template <typename Variant>
void map_variant(const JsonSlot& json, Variant& value, const std::vector<Named<Variant>>& kinds) {
  std::string type =
      std::ranges::find(kinds, value.index(), [](const Named<Variant>& kind) { return kind.value.index(); })->name;
  json.field("type", type);
  if (json.is_read()) {
    const Variant* empty = find_named(kinds, type);
    if (empty == nullptr) {
      json.member("type").reject("it is none of the words that belong here");
    }
    value = *empty;
  }
  std::visit([&](auto& each) { map_json(json, each); }, value);
}

}  // namespace certmdp
