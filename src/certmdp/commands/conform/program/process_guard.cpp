#include "certmdp/commands/conform/program/process_guard.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <atomic>
#include <charconv>
#include <csignal>
#include <cstdlib>
#include <set>
#include <string>

namespace certmdp {
namespace {

// A signal handler reads these, so all but the first are written only while no handler is installed.
std::atomic<pid_t> watched_group = 0;
std::string children_file;
/// Children that were there before, such as those of a shell's process substitution.
std::set<pid_t> bystanders;

/// Does nothing where there is no /proc. It allocates nothing, so that a signal handler may call it.
template <typename Visit>
void for_each_own_child(Visit visit) {
  std::array<char, 4096> list{};
  const int file = open(children_file.c_str(), O_RDONLY | O_CLOEXEC);
  const ssize_t size = file < 0 ? 0 : read(file, list.data(), list.size());
  close(file);
  for (const char *next = list.data(), *end = next + std::max<ssize_t>(size, 0); next < end; ++next) {
    pid_t child = 0;
    next = std::from_chars(next, end, child).ptr;
    if (next < end && child > 0) {  // A number without its space was cut short.
      visit(child);
    }
  }
}

bool kill_and_reap(pid_t child) { return kill(child, SIGKILL) == 0 && waitpid(child, nullptr, 0) == child; }

void end_started_processes() {
  if (const pid_t group = watched_group.exchange(0); group != 0) {
    kill(-group, SIGKILL);
    kill_and_reap(group);
  }
  for (bool found = true; found;) {
    found = false;
    for_each_own_child([&](pid_t child) { found = (!bystanders.contains(child) && kill_and_reap(child)) || found; });
  }
}

void end_all_by_signal(int number) {
  end_started_processes();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

/// Has orphaned descendants become children of this process, where they can be found.
void adopt_orphans([[maybe_unused]] bool wanted) {
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, wanted ? 1L : 0L);
#endif
}

}  // namespace

ProcessGuard::ProcessGuard() {
  // Running out of memory ends the program without its destructors.
  [[maybe_unused]] static const int registered = std::at_quick_exit(end_started_processes);
  children_file = fmt::format("/proc/self/task/{}/children", getpid());
  bystanders.clear();
  for_each_own_child([](pid_t child) { bystanders.insert(child); });
  adopt_orphans(true);
  earlier_handlers_[SIGPIPE] = std::signal(SIGPIPE, SIG_IGN);
  earlier_handlers_[SIGCHLD] = std::signal(SIGCHLD, SIG_DFL);
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    if ((earlier_handlers_[number] = std::signal(number, end_all_by_signal)) == SIG_IGN) {
      std::signal(number, SIG_IGN);  // As under nohup.
    }
  }
}

ProcessGuard::~ProcessGuard() {
  end_started_processes();
  adopt_orphans(false);
  for (const auto& [number, handler] : earlier_handlers_) {
    std::signal(number, handler);
  }
}

void ProcessGuard::prepare_child() {
  setpgid(0, 0);
  std::signal(SIGPIPE, SIG_DFL);
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, static_cast<long>(SIGKILL));
#endif
}

void ProcessGuard::watch_group(pid_t leader) { watched_group = leader; }

}  // namespace certmdp
