#include "certmdp/commands/conform/program/answer.hpp"

#include <array>

namespace certmdp {

std::string_view status_name(Status status) {
  constexpr std::array<std::string_view, 14> kNames{"passed",    "empty",    "declined", "wrong",   "wrong_shape",
                                                    "error",     "crashed",  "timeout",  "flooded", "stray_output",
                                                    "malformed", "wrong_id", "missing",  "not_run"};
  return kNames.at(static_cast<std::size_t>(status));
}

}  // namespace certmdp
