#pragma once

#include <array>
#include <csignal>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace certmdp {

struct ProgramRun {
  /// Empty if it exited with 0; otherwise how it ended.
  std::string failure;
  /// Both of its streams.
  std::string output;
  std::optional<int> exit_code = {};
};

/// A new temporary folder in which programs run. Only one may exist at a time. While it does, Ctrl-C and its like
/// first stop those programs and remove the folder, and then end this one.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  void write(const std::string& path, const std::string& text) const;
  /// Empty if there is no such file.
  [[nodiscard]] std::string read(const std::string& path) const;

  /// Runs a program of the PATH here, with no shell. Refuses one that cannot be started. Thread-safe.
  [[nodiscard]] ProgramRun run(std::vector<std::string> command) const;

 private:
  static constexpr std::array kEndingSignals{SIGINT, SIGTERM, SIGHUP};

  std::filesystem::path path_;
  std::array<struct sigaction, kEndingSignals.size()> earlier_actions_{};
};

}  // namespace certmdp
