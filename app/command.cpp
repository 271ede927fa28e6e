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

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional(values_.at(name).back()) : std::nullopt;
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  std::vector<std::string> pieces;
  for (const std::string& value : all(name)) {
    std::ranges::move(split(value, ','), std::back_inserter(pieces));
  }
  return pieces;
}

std::optional<long> Arguments::whole(const std::string& name, long least, long most) const {
  const std::optional<std::string> typed = text(name);
  return typed ? std::optional(at_place(name, [&] { return parse_whole(*typed, least, most); })) : std::nullopt;
}

std::optional<Rational> Arguments::number(const std::string& name) const {
  const std::optional<std::string> typed = text(name);
  return typed ? std::optional(at_place(name, [&] { return parse_rational(*typed); })) : std::nullopt;
}

std::string Arguments::choice(const std::string& name, const std::vector<std::string>& choices) const {
  std::string chosen = text(name).value_or(choices.front());
  if (std::ranges::find(choices, chosen) == choices.end()) {
    refuse("{}: \"{}\" is unknown; {}", name, excerpt(chosen), suggestion(chosen, choices));
  }
  return chosen;
}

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
