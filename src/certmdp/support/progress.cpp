#include "certmdp/support/progress.hpp"

#include <fmt/core.h>

#include <atomic>
#include <chrono>
#include <cstdio>
#include <mutex>

#include "certmdp/support/interruption.hpp"

namespace certmdp {
namespace {

struct StatusLine {
  std::atomic<bool> enabled{false};
  std::mutex mutex;
  bool drawn = false;
  std::chrono::steady_clock::time_point last_drawn = std::chrono::steady_clock::now();
};

StatusLine& status_line() {
  static StatusLine line;
  return line;
}

}  // namespace

void enable_progress() { status_line().enabled = true; }

void show_progress(std::string_view task, std::size_t done, std::size_t total) {
  allow_interruption();
  StatusLine& line = status_line();
  if (!line.enabled) {
    return;
  }
  const std::lock_guard lock(line.mutex);
  const auto now = std::chrono::steady_clock::now();
  if (now - line.last_drawn < std::chrono::milliseconds(150)) {
    return;
  }
  line.last_drawn = now;
  line.drawn = true;
  fmt::print(stderr, "\r\x1b[K{} {}{}", task, done, total > 0 ? fmt::format(" of {}", total) : "");
}

void clear_progress() {
  StatusLine& line = status_line();
  const std::lock_guard lock(line.mutex);
  if (line.drawn) {
    fmt::print(stderr, "\r\x1b[K");
    line.drawn = false;
  }
}

}  // namespace certmdp
