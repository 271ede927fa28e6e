#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace certmdp {

/// While it lives, Ctrl-C ends the program within a moment, whatever the other threads are doing. Work that looks at
/// `was_interrupted` has that moment to end by itself, and so to destroy the guard.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

  static bool was_interrupted();

  /// What to deliver if the work has to be abandoned from now on. It runs on another thread, and gives the exit code.
  void fall_back_on(std::function<int()> delivery);

 private:
  void watch();

  std::mutex mutex_;
  std::condition_variable ended_;
  bool has_ended_ = false;
  std::function<int()> fallback_;
  std::thread watcher_;
};

}  // namespace certmdp
