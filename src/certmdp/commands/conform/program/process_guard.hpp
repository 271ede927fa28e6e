#pragma once

#include <sys/types.h>

#include <map>

namespace certmdp {

/// Ends a child's process group when it is destroyed, or when Ctrl-C, its like or `quick_exit` ends this program.
/// On Linux it also ends the descendants that left the group. Meanwhile a closed pipe is an error, not a signal.
/// One at a time.
class ProcessGuard {
 public:
  ProcessGuard();
  ProcessGuard(const ProcessGuard&) = delete;
  ProcessGuard& operator=(const ProcessGuard&) = delete;
  ~ProcessGuard();

  /// Call between fork and exec: gives the child its group, and has it die with this process.
  static void prepare_child();
  static void watch_group(pid_t leader);

 private:
  std::map<int, void (*)(int)> earlier_handlers_;
};

}  // namespace certmdp
