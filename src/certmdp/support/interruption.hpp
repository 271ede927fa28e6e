#pragma once

#include <chrono>
#include <functional>

namespace certmdp {

/// While it lives, long work on this thread calls `poll` every few hundredths of a second. Throwing there ends the
/// work.
class InterruptionWatch {
 public:
  explicit InterruptionWatch(std::function<void()> poll);
  InterruptionWatch(const InterruptionWatch&) = delete;
  InterruptionWatch& operator=(const InterruptionWatch&) = delete;
  ~InterruptionWatch();

  void poll_if_due();

 private:
  std::function<void()> poll_;
  std::chrono::nanoseconds last_poll_;
  InterruptionWatch* outer_;
};

/// For loops that may run long. Without a watch it costs nothing.
void allow_interruption();

}  // namespace certmdp
