#pragma once

#include <boost/range/irange.hpp>
#include <cstddef>

namespace certmdp {

inline auto indices(std::size_t first, std::size_t end) { return boost::irange(first, end); }
inline auto indices(std::size_t count) { return indices(0, count); }

}  // namespace certmdp
