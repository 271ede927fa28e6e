#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace certmdp {

/// The name and contents of each member, stored or deflated. The sizes are checked against the limit before anything is
/// unpacked, and each member against its checksum.
std::vector<std::pair<std::string, std::string>> unzip(std::string_view archive);

/// A little-endian number of `size` bytes. Refuses one that lies outside `bytes`.
std::uint64_t little_endian(std::string_view bytes, std::uint64_t offset, std::size_t size);

}  // namespace certmdp
