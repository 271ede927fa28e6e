#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <array>
#include <iostream>
#include <span>
#include <system_error>

#include "app/command.hpp"
#include "app/process_setup.hpp"
#include "certmdp/formats/files/output_folder.hpp"
#include "certmdp/formats/files/output_guard.hpp"
#include "certmdp/render/escape.hpp"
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

/// The value of a flag, as in --json=false.
bool truth_of(std::string_view flag, const std::string& typed) {
  try {
    return CLI::App().add_option("value")->add_result(typed)->as<bool>();
  } catch (const CLI::ConversionError&) {
    refuse("{}: \"{}\" is neither true nor false", flag, excerpt(typed));
  }
}

/// The last mention counts.
bool is_switched_on(const CLI::Option& flag) {
  bool is_on = false;
  for (const std::string& typed : flag.results()) {
    is_on = truth_of(flag.get_name(), typed);
  }
  return is_on;
}

/// CLI11 would take the next word for the value of "--out=", switch "--json=" on, and obey "--help=false".
std::vector<char*> words_to_parse(std::span<char*> words) {
  constexpr std::string_view kHelp = "--help=";
  const auto mark = std::ranges::find(words, std::string_view("--"));
  std::vector<char*> kept;
  for (char* const typed : std::span(words.begin(), mark)) {
    const std::string_view word = typed;
    if (word.starts_with("--") && word.find('=') == word.size() - 1) {
      refuse("{} has no value after the =", excerpt(word));
    }
    if (!word.starts_with(kHelp) || truth_of("--help", std::string(word.substr(kHelp.size())))) {
      kept.push_back(typed);
    }
  }
  kept.insert(kept.end(), mark, words.end());
  return kept;
}

bool has_comparison(std::string_view word) {
  return std::ranges::any_of(std::array{"<", ">", "==", "!="},
                             [&](const char* sign) { return word.find(sign) != std::string_view::npos; });
}

/// CLI11 reads a word with one dash as short flags. It would miss the claim "-value <= 0". If it knew -h, it would
/// answer "-horizon" with the help and exit code 0.
std::vector<const char*> with_dashed_words_settled(const std::vector<char*>& words,
                                                   const std::vector<Option>& options) {
  const auto takes_value = [&](std::string_view word) {
    return std::ranges::any_of(options, [&](const Option& option) {
      return option.name == word && (option.kind == Kind::value || option.kind == Kind::repeated);
    });
  };
  const bool has_positional = std::ranges::count(options, Kind::positional, &Option::kind) > 0;
  const auto mark = std::ranges::find(words, std::string_view("--"));
  std::vector<const char*> settled;
  std::vector<const char*> conditions;
  bool is_value = false;
  for (const char* const typed : std::span(words.begin(), mark)) {
    const std::string_view word = typed;
    const bool is_dashed = !is_value && word.starts_with('-') && !word.starts_with("--");
    if (is_dashed && has_positional && has_comparison(word)) {
      conditions.push_back(typed);
    } else {
      settled.push_back(is_dashed && (word == "-h" || word == "-help") ? "--help" : typed);
    }
    is_value = !is_value && takes_value(word);
  }
  if (!conditions.empty() && mark == words.end()) {
    settled.push_back("--");
  }
  settled.insert(settled.end(), mark, words.end());
  settled.insert(settled.end(), conditions.begin(), conditions.end());
  return settled;
}

/// What standard output will hold, if a saved file holds the same.
const char* printed_content(const Arguments& arguments) {
  if (arguments.has("--requests")) {
    return "--requests";
  }
  return arguments.has("--json") ? kResultContent : "";
}

/// `verbatim` is what followed "--", for the command's list of positionals.
int run_command(const Command& command, const CLI::App& parser, const std::vector<std::string>& verbatim) {
  std::map<std::string, std::vector<std::string>> values;
  for (const Option& option : options_of(command)) {
    const CLI::Option* parsed = parser.get_option(option.name);
    if (option.kind == Kind::flag ? is_switched_on(*parsed) : parsed->count() > 0) {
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
  return tbb::task_arena(threads).execute([&] {
    const OutputGuard guard;
    reserve_output("-", "standard output", printed_content(arguments));
    return command.run(arguments);
  });
}

int run_program(int count, char** words) {
  CLI::App parser("Rigorous checks for entropy-regularized continuous-time Markov decision processes.", "certmdp");
  parser.set_help_flag("--help", "Print this help; so does -h");
  parser.set_version_flag("--version", "certmdp " CERTMDP_VERSION);
  parser.footer("Exit codes: 0 fine, 1 a check failed, 2 bad input or usage, 3 undecided.\nExample:\n  certmdp verify");
  parser.require_subcommand(0, 1);
  std::vector<std::string> names;
  std::vector<Option> options;  // Of the command that was typed.
  for (const Command& command : commands()) {
    CLI::App* own = parser.add_subcommand(command.name, command.summary)->footer("Example:\n  " + command.example);
    const std::vector<Option> own_options = options_of(command);
    std::ranges::for_each(own_options, [&](const Option& option) { declare(*own, option); });
    names.push_back(command.name);
    if (count > 1 && command.name == words[1]) {
      options = own_options;
    }
  }
  if (count > 1 && words[1][0] != '-' && std::ranges::find(names, words[1]) == names.end()) {
    refuse("there is no command \"{}\"; {}", excerpt(words[1]), suggestion(words[1], names));
  }
  // CLI11 would hand the words after "--" back to the main command, whose flags exit with 0, and would split a word
  // such as "[a,b]".
  if (!options.empty()) {
    parser.set_help_flag();
    parser.set_version_flag();
  }
  const bool takes_list = std::ranges::count(options, Kind::positional_list, &Option::kind) > 0;
  char** const end = words + count;
  char** const mark = takes_list ? std::find(words, end, std::string_view("--")) : end;
  const std::vector<const char*> parsed = with_dashed_words_settled(words_to_parse({words, mark}), options);
  try {
    parser.parse(static_cast<int>(parsed.size()), parsed.data());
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

int exit_code_of(int count, char** words) {
  try {
    const int code = run_program(count, words);
    clear_progress();
    return std::cout.flush() ? code : complain(kBadInput, "standard output cannot be written");
  } catch (const InputError& error) {
    return complain(kBadInput, error.what());
  } catch (const Undecided& error) {
    return complain(kUndecided, error.what());
  } catch (const std::system_error& error) {
    return complain(kBadInput, std::string("the system refused a request: ") + error.what());
  } catch (const std::exception& error) {
    exit_if_exhausted(error);
    constexpr int kInternalError = 70;
    return complain(kInternalError, std::string("internal error: ") + error.what());
  }
}

}  // namespace
}  // namespace certmdp

int main(int count, char** words) {
  using namespace certmdp;
  set_up_process();
  if (isatty(STDERR_FILENO) != 0) {
    enable_progress();
  }
  end_process(exit_code_of(count, words));
}
