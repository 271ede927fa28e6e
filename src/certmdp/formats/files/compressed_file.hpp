#pragma once

#include <optional>

#include "certmdp/formats/files/input_file.hpp"

namespace certmdp {

/// What a gzip file holds, under its name without ".gz"; nothing for a file that is not packed. A tar archive of one
/// file, which is how Storm compresses, stands for that file. The size limit is checked before memory is taken.
std::optional<InputFile> unpacked(const InputFile& file);

}  // namespace certmdp
