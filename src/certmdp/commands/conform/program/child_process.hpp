#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/program/process_guard.hpp"

namespace certmdp {

/// A program on three pipes, started without a shell and in a process group of its own. Nothing here blocks
/// beyond a deadline, whatever the program does. Destroying it ends the program and all that it started.
class ChildProcess {
 public:
  using Deadline = std::chrono::steady_clock::time_point;

  /// Refuses a command that cannot be started.
  explicit ChildProcess(const std::vector<std::string>& command);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// Queues text for its standard input.
  void send(const std::string& text) { unsent_ += text; }
  void close_input();

  /// The next line of its output. Nothing at the deadline, at the end of its output, or when `most_bytes` have
  /// come without a line end.
  std::optional<std::string> read_line(Deadline deadline, std::size_t most_bytes);
  [[nodiscard]] const std::string& unread() const { return unread_; }
  [[nodiscard]] bool output_ended() const { return output_ended_; }

  /// "exited with code 3" or "was killed by signal 11 (Segmentation fault)"; nothing if it runs at the deadline.
  std::optional<std::string> wait(Deadline deadline);

  /// The end of what it wrote to standard error since the last call.
  std::string take_errors();

 private:
  struct Pipes;

  /// Moves the bytes that can be moved, and says whether there were any.
  bool exchange(int wait_milliseconds);
  [[nodiscard]] std::optional<std::string> ending() const;

  std::unique_ptr<Pipes> pipes_;
  ProcessGuard guard_;
  pid_t id_ = 0;
  std::string unsent_;
  std::string unread_;
  std::string errors_;
  bool output_ended_ = false;
  bool errors_ended_ = false;
};

}  // namespace certmdp
