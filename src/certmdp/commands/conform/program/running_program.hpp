#pragma once

#include <chrono>
#include <memory>
#include <vector>

#include "certmdp/commands/conform/program/answer.hpp"
#include "certmdp/commands/conform/program/child_process.hpp"

namespace certmdp {

/// A program that speaks the protocol. After any fault that leaves it out of step, it is started afresh.
class RunningProgram final : public Implementation {
 public:
  RunningProgram(std::vector<std::string> command, double timeout_seconds);
  /// Gives the program a moment to end by itself.
  ~RunningProgram() override;

  Answer ask(const Request& request) override;
  [[nodiscard]] bool takes_new_cases() const override { return true; }
  void restart() override { child_.reset(); }

 private:
  Answer listen(const std::string& id);
  Answer explain_silence();

  std::vector<std::string> command_;
  double timeout_seconds_;
  std::unique_ptr<ChildProcess> child_;
};

}  // namespace certmdp
