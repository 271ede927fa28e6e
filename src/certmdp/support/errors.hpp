#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

#include "certmdp/input_error.hpp"

namespace certmdp {

template <typename... Arguments>
[[noreturn]] void refuse(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
  throw InputError(fmt::format(message, std::forward<Arguments>(arguments)...));
}

/// Runs `work`, and puts `place` in front of any refusal that it raises.
template <typename Work>
decltype(auto) at_place(std::string_view place, Work&& work) {
  try {
    return std::forward<Work>(work)();
  } catch (const InputError& error) {
    refuse("{}: {}", place, error.what());
  }
}

/// A computation met a question that its precision cannot settle. More precision may.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace certmdp
