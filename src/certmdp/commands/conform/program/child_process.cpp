#include "certmdp/commands/conform/program/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/io.hpp>
#include <boost/process/pipe.hpp>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <utility>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr int kTickMilliseconds = 20;
constexpr std::size_t kKeptErrorBytes = 2000;

/// As execvp searches. Boost's search_path throws where LANG names a missing locale, and takes `path` for PATH.
std::string found_on_path(const std::string& name) {
  const char* const variable = std::getenv("PATH");
  const std::string_view folders = variable == nullptr ? "/usr/bin:/bin" : variable;
  for (std::size_t start = 0; start <= folders.size();) {
    const std::string_view folder = folders.substr(start, folders.find(':', start) - start);
    std::string path = fmt::format("{}/{}", folder.empty() ? "." : folder, name);
    std::error_code ignored;
    if (std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0) {
      return path;
    }
    start += folder.size() + 1;
  }
  return "";
}

std::string program_path(const std::string& name) {
  std::string path = name.find('/') == std::string::npos ? found_on_path(name) : name;
  if (path.empty() || access(path.c_str(), F_OK) != 0) {
    const bool is_script = access(name.c_str(), F_OK) == 0;
    refuse("there is no program \"{}\"{}", excerpt(name),
           is_script                             ? " on the PATH; name its interpreter first, or start with ./"
           : name.find(' ') == std::string::npos ? ""
                                                 : "; no shell is used, so give each word as an argument of its own");
  }
  return path;
}

/// Appends what the pipe holds, and says whether it is at its end.
bool read_pipe(int pipe, std::string& text) {
  std::array<char, 1U << 16U> buffer{};
  const ssize_t count = read(pipe, buffer.data(), buffer.size());
  text.append(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  return count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
}

}  // namespace

struct ChildProcess::Pipes {
  boost::process::pipe input;
  boost::process::pipe output;
  boost::process::pipe errors;
};

ChildProcess::ChildProcess(const std::vector<std::string>& command) : pipes_(std::make_unique<Pipes>()) {
  namespace process = boost::process;
  // Boost 1.74 takes front() of each argument, which an empty string lacks. The program sees no difference.
  std::vector<std::string> arguments(command.begin() + 1, command.end());
  for (std::string& argument : arguments) {
    argument += '\0';
  }
  try {
    process::child child(
        process::exe = program_path(command.front()), process::args = arguments, (process::std_in < pipes_->input),
        (process::std_out > pipes_->output), (process::std_err > pipes_->errors),
        process::extend::on_exec_setup = [](auto&) { ProcessGuard::prepare_child(); });
    // The guard reaps it last of all, so that its id cannot pass to another process while the group is killed.
    ProcessGuard::watch_group(id_ = child.id());
    child.detach();
  } catch (const process::process_error& error) {
    refuse("\"{}\" cannot be started: {}", excerpt(command.front()), error.code().message());
  }
  fcntl(pipes_->input.native_sink(), F_SETFL, O_NONBLOCK);
}

ChildProcess::~ChildProcess() = default;

void ChildProcess::close_input() {
  if (pipes_->input.is_open()) {
    pipes_->input.close();
  }
  unsent_.clear();
}

bool ChildProcess::exchange(int wait_milliseconds) {
  std::array<pollfd, 3> ends{{{unsent_.empty() ? -1 : pipes_->input.native_sink(), POLLOUT, 0},
                              {output_ended_ ? -1 : pipes_->output.native_source(), POLLIN, 0},
                              {errors_ended_ ? -1 : pipes_->errors.native_source(), POLLIN, 0}}};
  const int ready = poll(ends.data(), ends.size(), wait_milliseconds);
  if (ends[0].revents != 0) {
    const ssize_t written = write(ends[0].fd, unsent_.data(), unsent_.size());
    if (written >= 0 || errno == EPIPE) {
      unsent_.erase(0, written < 0 ? unsent_.size() : static_cast<std::size_t>(written));
    }
  }
  if (ends[1].revents != 0) {
    output_ended_ = read_pipe(ends[1].fd, unread_);
  }
  if (ends[2].revents != 0) {
    errors_ended_ = read_pipe(ends[2].fd, errors_);
    errors_.erase(0, errors_.size() - std::min(errors_.size(), kKeptErrorBytes));
  }
  return ready > 0;
}

std::optional<std::string> ChildProcess::read_line(Deadline deadline, std::size_t most_bytes) {
  while (unread_.find('\n') == std::string::npos && !output_ended_) {
    if (unread_.size() > most_bytes || std::chrono::steady_clock::now() > deadline) {
      return std::nullopt;
    }
    // A process that it started may hold the pipe open after its death.
    const bool had_ended = ending().has_value();
    output_ended_ = (!exchange(kTickMilliseconds) && had_ended) || output_ended_;
  }
  if (unread_.empty()) {
    return std::nullopt;
  }
  std::string line = unread_.substr(0, unread_.find('\n'));
  unread_.erase(0, line.size() + 1);
  return line;
}

std::optional<std::string> ChildProcess::ending() const {
  siginfo_t status{};
  if (waitid(P_PID, static_cast<id_t>(id_), &status, WEXITED | WNOHANG | WNOWAIT) != 0 || status.si_pid == 0) {
    return std::nullopt;
  }
  return status.si_code == CLD_EXITED
             ? fmt::format("exited with code {}", status.si_status)
             : fmt::format("was killed by signal {} ({})", status.si_status, strsignal(status.si_status));
}

std::optional<std::string> ChildProcess::wait(Deadline deadline) {
  while (!ending() && std::chrono::steady_clock::now() < deadline) {
    exchange(2);
    unread_.clear();
  }
  return ending();
}

std::string ChildProcess::take_errors() {
  exchange(0);
  return std::exchange(errors_, {});
}

}  // namespace certmdp
