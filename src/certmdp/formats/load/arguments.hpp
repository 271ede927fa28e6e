#pragma once

#include <map>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {

/// What was typed, by the option's name. Each reader refuses a bad value with the option's name.
class Arguments {
 public:
  /// A word of the form name=value.
  struct NamedValue {
    std::string word;
    std::string name;
    std::string value;
    /// For messages: "--set rate=2".
    std::string place;
  };

  explicit Arguments(std::map<std::string, std::vector<std::string>> values = {}) : values_(std::move(values)) {}

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name) && !values_.at(name).empty(); }
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  /// Every value, as typed.
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  /// Every value, split at commas.
  [[nodiscard]] std::vector<std::string> list(const std::string& name) const;
  [[nodiscard]] std::vector<NamedValue> named_values(const std::string& name) const;

  template <typename Parse>
  [[nodiscard]] std::optional<std::invoke_result_t<Parse, std::string>> read(const std::string& name,
                                                                             Parse parse) const {
    return has(name) ? std::optional(at_place(name, [&] { return parse(values_.at(name).back()); })) : std::nullopt;
  }
  [[nodiscard]] std::optional<long> whole(const std::string& name, long least, long most) const;
  [[nodiscard]] std::optional<Rational> number(const std::string& name) const { return read(name, parse_rational); }
  /// One of `choices`; the first is the default.
  [[nodiscard]] std::string choice(const std::string& name, const std::vector<std::string>& choices) const;

  /// These options as a command line has them.
  [[nodiscard]] std::vector<std::string> words(const std::vector<std::string>& names) const;
  /// With other values for an option. None takes it away.
  [[nodiscard]] Arguments with(const std::string& name, std::vector<std::string> values) const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

// Every command that encloses a quantity has these, and so has Python.
long read_digits(const Arguments& arguments);
std::optional<long> read_cap(const Arguments& arguments);

}  // namespace certmdp
