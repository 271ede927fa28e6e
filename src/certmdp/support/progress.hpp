#pragma once

#include <cstddef>
#include <string_view>

namespace certmdp {

/// Lets long work draw one status line on standard error. Off unless the application turns it on.
void enable_progress();

/// Thread-safe and throttled. A `total` of zero means that the end is not known.
void show_progress(std::string_view task, std::size_t done, std::size_t total = 0);

/// Wipes the status line, ahead of other output.
void clear_progress();

}  // namespace certmdp
