#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "certmdp/formats/files/input_file.hpp"

namespace certmdp {

/// A format that cannot be read.
struct ForeignFormat {
  /// "a MATLAB file"
  std::string name;
  /// How to make a model of it that can be read.
  std::string advice;
  /// Whether it only wraps a file, so that the advice holds whatever that file is for.
  bool is_wrapping = false;
};

/// By the file's contents, or else by its ending. Never for contents that one of our readers would accept.
std::optional<ForeignFormat> foreign_format(const InputFile& file);

/// The decoded text of a file that goes with a model, such as a policy. It may be compressed with gzip.
/// A foreign format is refused by name, and `needed` then says what the file should be.
std::string companion_text(const InputFile& file, std::string_view needed);

}  // namespace certmdp
