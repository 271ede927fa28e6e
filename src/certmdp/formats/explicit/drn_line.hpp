#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace certmdp {

/// What follows "state" or "action" on a line of a DRN file.
struct DrnLine {
  /// The words outside square brackets, without their quotes and without a comment.
  std::vector<std::string_view> words;
  /// The text within the first square brackets.
  std::optional<std::string_view> rewards;
};

DrnLine split_drn_line(std::string_view line);

}  // namespace certmdp
