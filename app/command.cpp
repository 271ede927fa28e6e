#include "app/command.hpp"

#include <algorithm>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::vector<Command>& registry() {
  static std::vector<Command> registered;
  return registered;
}

}  // namespace

Registration::Registration(Command command) {
  const auto place = std::ranges::upper_bound(registry(), command.rank, {}, &Command::rank);
  registry().insert(place, std::move(command));
}

const std::vector<Command>& commands() { return registry(); }

const Command& command_of(const Json& result) {
  const std::string name = result.at("command");
  const auto found = std::ranges::find(commands(), name, &Command::name);
  if (found == commands().end() || found->report == nullptr) {
    refuse("there is no report for a result of the command \"{}\"", excerpt(name));
  }
  return *found;
}

}  // namespace certmdp
