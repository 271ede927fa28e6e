#pragma once

#include <string>
#include <vector>

#include "certmdp/formats/load/arguments.hpp"
#include "certmdp/formats/results/shards.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

enum ExitCode : int { kFine = 0, kCheckFailed = 1, kBadInput = 2, kUndecided = 3 };

struct Option {
  enum class Kind { flag, value, repeated, positional, positional_list };

  /// "--digits", or "FILE" for a positional. A positional is required, a list of them is not.
  std::string name;
  Kind kind;
  /// What --help shows for the value.
  std::string value_name;
  std::string help;
};

struct Command {
  std::string name;
  /// Its place in --help.
  int rank;
  std::string summary;
  std::string example;
  /// Lists of options, which --help shows in this order. Every command also takes --threads.
  std::vector<std::vector<Option>> options;
  int (*run)(const Arguments&);
  /// Renders a saved result of this command, for `certmdp report`.
  Document (*report)(const Json& result) = nullptr;
  /// Finishes a sharded run from the shards' common head and all their outcomes.
  int (*merge)(const Arguments&, const MergedShards&) = nullptr;
};

/// A subcommand's file defines one of these, and so joins the program.
struct Registration {
  explicit Registration(Command command);
};

/// By rank.
const std::vector<Command>& commands();

/// The command that wrote a result.
const Command& command_of(const Json& result);

}  // namespace certmdp
