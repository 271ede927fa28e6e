#include "app/process_setup.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cfenv>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <new>
#include <string_view>
#include <thread>

#include "app/command.hpp"
#include "certmdp/core/numeric/allocation.hpp"

namespace certmdp {
namespace {

std::terminate_handler default_terminate_handler = nullptr;
std::thread::id main_thread;

/// A command prints only once its work is done.
enum class Phase { working, printing, exiting };
std::atomic<Phase> phase = Phase::working;

[[noreturn]] void wait_for_the_end() {
  while (true) {
    pause();
  }
}

/// Standard output is tied to this, and so calls `sync` before each write.
class PrintingWatch : public std::streambuf {
  int sync() override {
    if (Phase before = Phase::working;
        !phase.compare_exchange_strong(before, Phase::printing) && before == Phase::exiting) {
      wait_for_the_end();
    }
    return 0;
  }
};

void write_error(std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

/// Allocates nothing, takes no lock, and drops what standard output still holds. Only the first thread speaks.
[[noreturn]] void exit_exhausted(std::string_view message) {
  // A worker that fails to start after the work is done must not cut the answer short. The wait has an end, in case
  // the main thread needs this worker after all.
  Phase before = Phase::working;
  if (!phase.compare_exchange_strong(before, Phase::exiting) && std::this_thread::get_id() != main_thread) {
    std::this_thread::sleep_for(std::chrono::minutes(1));
  }
  if (before != Phase::working && phase.exchange(Phase::exiting) == Phase::exiting) {
    wait_for_the_end();
  }
  if (isatty(STDERR_FILENO) != 0) {
    write_error("\r\x1b[K");  // The progress line.
  }
  write_error(message);
  std::quick_exit(kBadInput);
}

[[noreturn]] void exit_out_of_memory() {
  exit_exhausted(
      "certmdp: out of memory: the model, the precision or --threads is too large for this machine or its limits\n");
}

/// oneTBB's workers start one another, so its exception can arise where nothing catches it.
[[noreturn]] void terminate_with_cause() {
  try {
    if (const std::exception_ptr uncaught = std::current_exception()) {
      std::rethrow_exception(uncaught);
    }
  } catch (const std::exception& error) {
    exit_if_exhausted(error);
  } catch (...) {
    default_terminate_handler();
  }
  default_terminate_handler();
  std::abort();
}

/// Each is opened the wrong way round, so that its use still fails.
void fill_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) {
      open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
  }
}

}  // namespace

void set_up_process() {
  // A preloaded library may have set flush-to-zero. Threads inherit this.
  std::fesetenv(FE_DFL_ENV);
  // A write beyond `ulimit -f` then fails like any other. Unlike an ignored signal, a handler is not inherited.
  std::signal(SIGXFSZ, [](int /*number*/) {});
  fill_closed_streams();
  main_thread = std::this_thread::get_id();
  // Never destroyed, since standard output is flushed last of all.
  std::cout.tie(new std::ostream(new PrintingWatch));
  // Not bad_alloc: a stream would swallow it, and its text would then be cut short without a word.
  std::set_new_handler(exit_out_of_memory);
  on_numeric_memory_failure(exit_out_of_memory);
  default_terminate_handler = std::set_terminate(terminate_with_cause);
}

void exit_if_exhausted(const std::exception& error) {
  // CLN, under GiNaC, and oneTBB give these two no type of their own.
  const std::string_view text = error.what();
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr || text.starts_with("Out of virtual memory")) {
    exit_out_of_memory();
  }
  if (text.starts_with("pthread_create")) {
    exit_exhausted(
        "certmdp: a thread cannot be started: the system is out of memory or of threads; ask for fewer --threads\n");
  }
}

void end_process(int code) {
  std::cout.flush();
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  std::exit(code);  // The sanitizers report at exit.
#else
  std::_Exit(code);
#endif
}

}  // namespace certmdp
