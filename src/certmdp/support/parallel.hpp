#pragma once

#include <cstddef>
#include <functional>

namespace certmdp {

/// How many threads `for_each_in_parallel` would use here.
std::size_t thread_count();

/// Runs `work` for each index below `count` on all threads, starting them in rising order. Of several exceptions it
/// raises that of the lowest index, so that the outcome does not depend on the threads.
void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace certmdp
