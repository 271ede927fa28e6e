#pragma once

#include <string>
#include <vector>

namespace certmdp {

/// The ids of release 1.0's catalogue, in its order. Its shards do not list their entries. Never change this list.
std::vector<std::string> first_catalogue_ids();

}  // namespace certmdp
