#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <iostream>

#include "app/command.hpp"
#include "certmdp/report/escape.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

using Kind = Option::Kind;

std::vector<Option> options_of(const Command& command) {
  std::vector<Option> options;
  for (const auto& list : command.options) {
    options.insert(options.end(), list.begin(), list.end());
  }
  options.push_back(
      {"--threads", Kind::value, "N", "Threads to use; the results do not depend on it (default: all cores)"});
  return options;
}

void declare(CLI::App& parser, const Option& option) {
  if (option.kind == Kind::flag) {
    parser.add_flag(option.name)->description(option.help);
    return;
  }
  CLI::Option* declared = parser.add_option(option.name)->description(option.help)->type_name(option.value_name);
  declared->required(option.kind == Kind::positional);
  if (option.kind == Kind::repeated) {
    declared->take_all();
  } else if (option.kind == Kind::positional_list) {
    declared->expected(0, -1)->allow_extra_args()->take_all();
  }
}

/// `verbatim` is what followed "--", for the command's list of positionals.
int run_command(const Command& command, const CLI::App& parser, const std::vector<std::string>& verbatim) {
  std::map<std::string, std::vector<std::string>> values;
  for (const Option& option : options_of(command)) {
    if (const CLI::Option* parsed = parser.get_option(option.name); parsed->count() > 0) {
      values[option.name] = parsed->results();
    }
    if (option.kind == Kind::positional_list && !verbatim.empty()) {
      std::ranges::copy(verbatim, std::back_inserter(values[option.name]));
    }
  }
  const Arguments arguments(std::move(values));
  const auto threads =
      static_cast<int>(arguments.whole("--threads", 1, 1024).value_or(tbb::this_task_arena::max_concurrency()));
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, static_cast<std::size_t>(threads));
  return tbb::task_arena(threads).execute([&] { return command.run(arguments); });
}

int run_program(int count, char** words) {
  CLI::App parser("Rigorous checks for entropy-regularized continuous-time Markov decision processes.", "certmdp");
  parser.set_version_flag("--version", "certmdp " CERTMDP_VERSION);
  parser.footer("Exit codes: 0 fine, 1 a check failed, 2 bad input or usage, 3 undecided.\nExample:\n  certmdp verify");
  parser.require_subcommand(0, 1);
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    CLI::App* own = parser.add_subcommand(command.name, command.summary)->footer("Example:\n  " + command.example);
    std::ranges::for_each(options_of(command), [&](const Option& option) { declare(*own, option); });
    names.push_back(command.name);
  }
  if (count > 1 && words[1][0] != '-' && std::ranges::find(names, words[1]) == names.end()) {
    refuse("there is no command \"{}\"; {}", excerpt(words[1]), suggestion(words[1], names));
  }
  // CLI11 would hand the words after "--" back to the main command, and would split one such as "[a,b]".
  const auto takes_list = [&](const Command& command) {
    return count > 1 && command.name == words[1] &&
           std::ranges::count(options_of(command), Kind::positional_list, &Option::kind) > 0;
  };
  char** const end = words + count;
  char** const mark = std::ranges::any_of(commands(), takes_list) ? std::find(words, end, std::string_view("--")) : end;
  try {
    parser.parse(static_cast<int>(mark - words), words);
  } catch (const CLI::Success& request) {
    return parser.exit(request);
  } catch (const CLI::ParseError& error) {
    refuse("{}; --help lists the options", error.what());
  }
  for (const Command& command : commands()) {
    if (parser.got_subcommand(command.name)) {
      return run_command(command, *parser.get_subcommand(command.name), {mark == end ? end : mark + 1, end});
    }
  }
  std::cerr << parser.help();
  return kBadInput;
}

int complain(int code, std::string_view message) {
  clear_progress();
  std::cerr << "certmdp: " << printable_lines(message) << '\n';
  return code;
}

}  // namespace
}  // namespace certmdp

int main(int count, char** words) {
  using namespace certmdp;
  if (isatty(STDERR_FILENO) != 0) {
    enable_progress();
  }
  try {
    const int code = run_program(count, words);
    clear_progress();
    return std::cout.flush() ? code : complain(kBadInput, "standard output cannot be written");
  } catch (const InputError& error) {
    return complain(kBadInput, error.what());
  } catch (const Undecided& error) {
    return complain(kUndecided, error.what());
  } catch (const std::bad_alloc&) {
    return complain(kBadInput, "out of memory: the model or the precision is too large for this machine");
  } catch (const std::exception& error) {
    constexpr int kInternalError = 70;
    return complain(kInternalError, std::string("internal error: ") + error.what());
  }
}
