#include "certmdp/support/interruption.hpp"

#include <ctime>
#include <utility>

namespace certmdp {
namespace {

thread_local InterruptionWatch* current_watch = nullptr;

/// Several times cheaper than `steady_clock`, which matters beside one operation on balls.
std::chrono::nanoseconds coarse_time() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
}

}  // namespace

InterruptionWatch::InterruptionWatch(std::function<void()> poll)
    : poll_(std::move(poll)), last_poll_(coarse_time()), outer_(std::exchange(current_watch, this)) {}

InterruptionWatch::~InterruptionWatch() { current_watch = outer_; }

void InterruptionWatch::poll_if_due() {
  if (coarse_time() - last_poll_ > std::chrono::milliseconds(50)) {
    poll_();
    last_poll_ = coarse_time();
  }
}

void allow_interruption() {
  if (current_watch != nullptr) {
    current_watch->poll_if_due();
  }
}

}  // namespace certmdp
