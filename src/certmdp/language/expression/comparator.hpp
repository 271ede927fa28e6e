#pragma once

#include <optional>
#include <string_view>

namespace certmdp {

enum class Comparator { less, at_most, greater, at_least, equal, unequal };

/// One of < <= > >= == !=
std::string_view symbol_of(Comparator comparator);
std::optional<Comparator> comparator_written(std::string_view symbol);

}  // namespace certmdp
