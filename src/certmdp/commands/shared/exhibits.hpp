#pragma once

#include <span>
#include <string_view>

namespace certmdp {

/// A figure or a table of the paper.
struct Exhibit {
  std::string_view label;
  /// The section that holds it.
  std::string_view place;
  std::string_view subject;
  /// The parts of `reproduce` that compute it again, as `--only` takes them. Empty if none does.
  std::string_view parts;
  /// What of it they leave out, and why; or why there is no part.
  std::string_view left_out = {};
};

/// In the paper's order.
std::span<const Exhibit> paper_exhibits();

}  // namespace certmdp
