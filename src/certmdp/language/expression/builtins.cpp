#include "certmdp/language/expression/builtins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

template <Primitive Function>
void of_one_argument(CallMeaning& meaning) {
  meaning.add(Function, {0});
}

template <Primitive Function>
void folded_from_left(CallMeaning& meaning) {
  std::size_t so_far = 0;
  for (std::size_t argument = 1; argument < meaning.argument_count(); ++argument) {
    so_far = meaning.add(Function, {so_far, argument});
  }
}

/// a − floor(a/b)·b
void modulo(CallMeaning& meaning) {
  const std::size_t times = meaning.add(Primitive::floor, {meaning.add(Primitive::divide, {0, 1})});
  meaning.add(Primitive::subtract, {0, meaning.add(Primitive::strict_multiply, {times, 1})});
}

void chosen_branch(CallMeaning& meaning) { meaning.add(Primitive::choose, {0, 1, 2}); }

constexpr std::array<Builtin, 9> kBuiltins{{
    {.name = "exp", .argument_count = 1, .write_meaning = of_one_argument<Primitive::exp>},
    {.name = "log", .argument_count = 1, .write_meaning = of_one_argument<Primitive::log>},
    {.name = "sqrt", .argument_count = 1, .write_meaning = of_one_argument<Primitive::sqrt>},
    {.name = "abs", .argument_count = 1, .write_meaning = of_one_argument<Primitive::abs>},
    {.name = "min", .argument_count = 2, .write_meaning = folded_from_left<Primitive::min>, .takes_more = true},
    {.name = "max", .argument_count = 2, .write_meaning = folded_from_left<Primitive::max>, .takes_more = true},
    {.name = "floor", .argument_count = 1, .write_meaning = of_one_argument<Primitive::floor>, .may_name_let = true},
    {.name = "mod", .argument_count = 2, .write_meaning = modulo, .may_name_let = true},
    {.name = "if", .argument_count = 3, .write_meaning = chosen_branch, .takes_condition = true, .may_name_let = true},
}};

}  // namespace

std::size_t CallMeaning::add(Primitive primitive, std::vector<std::size_t> operands) {
  steps_.push_back({primitive, std::move(operands)});
  return argument_count_ + steps_.size() - 1;
}

CallMeaning Builtin::meaning_of(const Expression& call) const {
  const std::size_t given = call.operands.size();
  require_arguments(call, takes_more ? std::max(given, argument_count) : argument_count);
  CallMeaning meaning(given);
  write_meaning(meaning);
  return meaning;
}

std::span<const Builtin> builtins() { return kBuiltins; }

const Builtin* builtin_named(std::string_view name) {
  const auto* found = std::ranges::find(kBuiltins, name, &Builtin::name);
  return found == kBuiltins.end() ? nullptr : found;
}

void require_arguments(const Expression& call, std::size_t wanted) {
  if (call.operands.size() != wanted) {
    throw ExpressionError(call.offset, fmt::format("{} takes {} argument{}, not {}", excerpt(call.name), wanted,
                                                   wanted == 1 ? "" : "s", call.operands.size()));
  }
}

}  // namespace certmdp
