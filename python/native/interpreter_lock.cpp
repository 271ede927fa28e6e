#include "python/native/interpreter_lock.hpp"

#include <atomic>
#include <chrono>
#include <thread>

namespace py = pybind11;

namespace certmdp {
namespace {

std::atomic<int> working_threads = 0;

/// `call` is C code, so only the end of the thread can unwind it. Inlined into a destructor, that would abort first.
template <typename Call>
[[gnu::noinline]] void sleep_if_ended(Call call) {
  struct Sleeper {
    bool has_returned = false;
    ~Sleeper() {
      while (!has_returned) {
        std::this_thread::sleep_for(std::chrono::hours(1));
      }
    }
  } sleeper;
  call();
  sleeper.has_returned = true;
}

}  // namespace

void ReleasedInterpreter::release() {
  ++working_threads;
  thread_ = PyEval_SaveThread();
}

void ReleasedInterpreter::acquire() {
  --working_threads;
  sleep_if_ended([&] { PyEval_RestoreThread(thread_); });
}

void ReleasedInterpreter::raise_pending_signal() {
  acquire();
  const std::exception_ptr raised =
      PyErr_CheckSignals() != 0 ? std::make_exception_ptr(py::error_already_set()) : std::exception_ptr();
  release();
  if (raised) {
    std::rethrow_exception(raised);
  }
}

py::object call_python(const py::function& function, py::handle argument) {
  PyObject* result = nullptr;
  sleep_if_ended([&] { result = PyObject_CallOneArg(function.ptr(), argument.ptr()); });
  if (result == nullptr) {
    throw py::error_already_set();
  }
  return py::reinterpret_steal<py::object>(result);
}

void wait_for_working_threads() {
  // A thread that waits for a pipe never gets to ask for the lock.
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);
  while (working_threads > 0 && std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

}  // namespace certmdp
