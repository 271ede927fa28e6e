#pragma once

#include <string>
#include <vector>

#include "certmdp/core/theory/quantities.hpp"
#include "certmdp/formats/files/input_file.hpp"

namespace certmdp {

/// A line of an --expect-fail file: an id, a family or a glob of ids, and perhaps a quantity.
struct KnownFailure {
  std::string line;
  std::string pattern;
  /// Null for any failure of the case.
  const Quantity* quantity = nullptr;

  [[nodiscard]] bool names_case(const std::string& id) const;
  /// Whether it excuses a wrong quantity, or with null a failure to reply. What follows from its quantity counts.
  [[nodiscard]] bool excuses(const std::string& id, const Quantity* wrong) const;
};

std::vector<KnownFailure> read_known_failures(const InputFile& file);

}  // namespace certmdp
