#include "proofs_checks/coq/scratch_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <system_error>
#include <thread>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// A signal handler can reach nothing but a global.
std::atomic<int> ending_signal = 0;

void note_ending_signal(int signal) { ending_signal = signal; }

std::string error_text(int code) { return std::generic_category().message(code); }

pid_t start_program(std::vector<std::string>& command, const std::filesystem::path& folder, const std::string& log) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) {
    words.push_back(word.data());
  }
  words.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT, S_IRUSR | S_IWUSR);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, words.front(), &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    refuse("{} cannot be started: {}", command.front(), error_text(error));
  }
  return child;
}

/// Returns its status.
int wait_for_program(pid_t child) {
  int status = 0;
  while (true) {
    if (ending_signal != 0) {
      kill(child, SIGKILL);
    }
    const pid_t ended = waitpid(child, &status, WNOHANG);
    if (ended == child) {
      return status;
    }
    if (ended < 0) {
      refuse("the end of a program cannot be awaited: {}", error_text(errno));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

}  // namespace

ScratchFolder::ScratchFolder() {
  const char* const variable = std::getenv("TMPDIR");
  const std::string parent = variable == nullptr || *variable == '\0' ? "/tmp" : variable;
  std::string name = parent + "/certmdp-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    refuse("no scratch folder can be made in {}: {}", printable(parent), error_text(errno));
  }
  path_ = name;
  // If our parent ignored this signal, our children's exit codes would be lost.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  for (const std::size_t index : indices(kEndingSignals.size())) {
    sigaction(kEndingSignals.at(index), nullptr, &earlier_actions_.at(index));
    if (earlier_actions_.at(index).sa_handler != SIG_IGN) {
      static_cast<void>(std::signal(kEndingSignals.at(index), note_ending_signal));
    }
  }
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
  for (const std::size_t index : indices(kEndingSignals.size())) {
    sigaction(kEndingSignals.at(index), &earlier_actions_.at(index), nullptr);
  }
  if (ending_signal != 0) {
    static_cast<void>(std::raise(ending_signal));
  }
}

void ScratchFolder::write(const std::string& path, const std::string& text) const {
  std::error_code shown_by_the_stream;
  std::filesystem::create_directories((path_ / path).parent_path(), shown_by_the_stream);
  std::ofstream file(path_ / path, std::ios::binary);
  if (!(file << text).flush()) {
    refuse("{} cannot be written", printable((path_ / path).string()));
  }
}

std::string ScratchFolder::read(const std::string& path) const {
  std::ostringstream text;
  text << std::ifstream(path_ / path, std::ios::binary).rdbuf();
  return text.str();
}

ProgramRun ScratchFolder::run(std::vector<std::string> command) const {
  static std::atomic<std::size_t> runs = 0;
  const std::string log = fmt::format("{}.log", ++runs);
  const int status = wait_for_program(start_program(command, path_, log));
  if (ending_signal != 0) {
    refuse("interrupted");
  }
  ProgramRun run{"", read(log)};
  if (!WIFEXITED(status)) {
    run.failure = fmt::format("{} was killed by signal {}", command.front(), WTERMSIG(status));
  } else if (run.exit_code.emplace(WEXITSTATUS(status)) != 0) {
    run.failure = fmt::format("{} exited with code {}", command.front(), WEXITSTATUS(status));
  }
  return run;
}

}  // namespace certmdp
