#include "certmdp/support/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace certmdp {
namespace {

void on_every_thread(const std::function<void()>& work) {
  const std::size_t threads = thread_count();
#ifdef __SANITIZE_THREAD__
  // ThreadSanitizer cannot see the hand-overs inside a prebuilt oneTBB, and would report each of them as a race.
  std::vector<std::jthread> workers(threads);
  for (std::jthread& worker : workers) {
    worker = std::jthread(work);
  }
#else
  tbb::parallel_for(std::size_t{0}, threads, [&](std::size_t /*thread*/) { work(); });
#endif
}

}  // namespace

std::size_t thread_count() { return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()); }

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> first_fault = count;
  std::exception_ptr fault;
  std::mutex mutex;
  on_every_thread([&] {
    for (std::size_t index = next++; index < first_fault; index = next++) {
      try {
        work(index);
      } catch (...) {
        const std::lock_guard lock(mutex);
        if (index < first_fault) {
          first_fault = index;
          fault = std::current_exception();
        }
      }
    }
  });
  if (fault) {
    std::rethrow_exception(fault);
  }
}

}  // namespace certmdp
