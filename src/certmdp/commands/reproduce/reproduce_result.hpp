#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "certmdp/commands/reproduce/part.hpp"
#include "certmdp/formats/json/json_slot.hpp"
#include "certmdp/formats/results/result_head.hpp"

namespace certmdp {

struct FinishedPart {
  std::string name;
  std::string title;
  PartResult outcome;
};

struct ReproduceResult {
  ResultHead head;
  std::uint64_t seed = 0;
  bool full = false;
  std::vector<FinishedPart> parts;

  [[nodiscard]] bool is_sound() const;
  /// Over the comparisons of all parts.
  [[nodiscard]] std::size_t count(Agreement agreement) const;
};

std::string_view agreement_name(Agreement agreement);

void map_json(const JsonSlot& json, FinishedPart& part);
void map_json(const JsonSlot& json, ReproduceResult& result);

}  // namespace certmdp
