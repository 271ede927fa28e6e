#include "app/interrupt_guard.hpp"

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <iostream>
#include <system_error>
#include <utility>

#include "app/command.hpp"
#include "certmdp/render/escape.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

std::atomic<std::time_t> interrupted_at = 0;

/// A later Ctrl-C ends even a delivery that is stuck. Two at once are one: some tools signal a process twice.
void note_interruption(int signal) {
  const std::time_t now = std::time(nullptr);
  if (std::time_t first = 0; !interrupted_at.compare_exchange_strong(first, now) && now - first > 1) {
    static_cast<void>(std::signal(signal, SIG_DFL));
    static_cast<void>(std::raise(signal));
  }
}

/// Runs no destructor, since the work goes on.
[[noreturn]] void abandon_work(const std::function<int()>& fallback) {
  int code = kUndecided;
  clear_progress();
  try {
    if (fallback) {
      code = fallback();
    } else {
      std::cerr << "certmdp: interrupted while the model was loaded, so there is no result\n";
    }
    if (!std::cout.flush()) {
      refuse("standard output cannot be written");
    }
  } catch (const InputError& error) {
    std::cerr << "certmdp: " << printable_lines(error.what()) << '\n';
    code = kBadInput;
  }
  std::_Exit(code);
}

}  // namespace

InterruptGuard::InterruptGuard() {
  try {
    watcher_ = std::thread(&InterruptGuard::watch, this);
  } catch (const std::system_error&) {
    return;  // With no thread to spare, Ctrl-C ends the program as it ends any other.
  }
  static_cast<void>(std::signal(SIGINT, note_interruption));
}

InterruptGuard::~InterruptGuard() {
  {
    const std::lock_guard lock(mutex_);
    has_ended_ = true;
  }
  ended_.notify_one();
  if (watcher_.joinable()) {
    watcher_.join();
  }
}

bool InterruptGuard::was_interrupted() { return interrupted_at != 0; }

void InterruptGuard::fall_back_on(std::function<int()> delivery) {
  const std::lock_guard lock(mutex_);
  fallback_ = std::move(delivery);
}

void InterruptGuard::watch() {
  // A signal handler cannot wake a thread portably, so this one looks.
  constexpr std::chrono::milliseconds kGlance(20);
  constexpr std::chrono::milliseconds kMoment(500);
  const auto has_ended = [this] { return has_ended_; };
  std::unique_lock lock(mutex_);
  while (!was_interrupted()) {
    if (ended_.wait_for(lock, kGlance, has_ended)) {
      return;
    }
  }
  // The lock is kept, so work that ends meanwhile cannot deliver too.
  if (!fallback_ || !ended_.wait_for(lock, kMoment, has_ended)) {
    abandon_work(fallback_);
  }
}

}  // namespace certmdp
