#include "certmdp/language/expression/comparator.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace certmdp {
namespace {

using ComparatorSymbol = std::pair<Comparator, std::string_view>;

constexpr std::array<ComparatorSymbol, 6> kComparators{{{Comparator::less, "<"},
                                                        {Comparator::at_most, "<="},
                                                        {Comparator::greater, ">"},
                                                        {Comparator::at_least, ">="},
                                                        {Comparator::equal, "=="},
                                                        {Comparator::unequal, "!="}}};

}  // namespace

std::string_view symbol_of(Comparator comparator) {
  return std::ranges::find(kComparators, comparator, &ComparatorSymbol::first)->second;
}

std::optional<Comparator> comparator_written(std::string_view symbol) {
  const auto* found = std::ranges::find(kComparators, symbol, &ComparatorSymbol::second);
  return found == kComparators.end() ? std::nullopt : std::optional(found->first);
}

}  // namespace certmdp
