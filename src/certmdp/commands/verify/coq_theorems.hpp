#pragma once

#include <string_view>
#include <vector>

#include "certmdp/core/claims/entry.hpp"

namespace certmdp {

/// The theorem of Theorems.v that settles an entry.
struct CoqTheorem {
  std::string_view id;
  std::string_view name;
  /// Its type is this definition of Statements.v; for `refuted`, the negation of that.
  std::string_view statement;
  Standing shows = Standing::proved;
  /// Where the entry's words could be taken for more than the theorem says.
  std::string_view scope = {};
};

/// Null if Coq has no theorem for this id.
const CoqTheorem* coq_theorem_of(std::string_view id);

/// What the other theorems take for granted. These entries have no other check, so only a formal run has them.
std::vector<Entry> foundation_entries();

}  // namespace certmdp
