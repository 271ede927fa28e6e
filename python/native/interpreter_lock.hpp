#pragma once

#include <pybind11/pybind11.h>

// A Python that is exiting ends any other thread that asks for its lock, by unwinding that thread's stack. C++ cannot
// bear that: it aborts in a destructor, and frees Python's objects without the lock. Here such a thread sleeps instead.

namespace certmdp {

/// Lets other threads run Python while it lives.
class ReleasedInterpreter {
 public:
  ReleasedInterpreter() { release(); }
  ReleasedInterpreter(const ReleasedInterpreter&) = delete;
  ReleasedInterpreter& operator=(const ReleasedInterpreter&) = delete;
  ~ReleasedInterpreter() { acquire(); }

  /// Throws what a signal's handler raises, such as KeyboardInterrupt.
  void raise_pending_signal();

 private:
  void release();
  void acquire();

  PyThreadState* thread_ = nullptr;
};

/// Python code may hand the lock to another thread and ask for it again.
pybind11::object call_python(const pybind11::function& function, pybind11::handle argument);

/// For Py_AtExit: our static tables are about to be destroyed, so a thread that is still at work must first fall
/// asleep.
void wait_for_working_threads();

}  // namespace certmdp
