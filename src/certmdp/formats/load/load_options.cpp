#include <algorithm>

#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/formats/files/text_lines.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// Those with a value, in the order of a result's `arguments`.
const std::vector<std::string> kModelFlags{"--tau",    "--epsilon", "--discount-rate", "--horizon",
                                           "--steps",  "--policy",  "--initial",       "--reward-shift",
                                           "--layout", "--set",     "--perturb",       "--rewards"};
constexpr const char* kAsRates = "--as-rates";

template <typename Rule>
auto read_number_flag(const Arguments& typed, const std::string& flag, Rule rule) {
  const std::optional<std::string> text = typed.text(flag);
  const auto parse = [&] { return rule(parse_rational(*text)); };
  return text ? std::optional(at_place(flag + " " + excerpt(*text), parse)) : std::nullopt;
}

Rational checked_horizon(Rational value) {
  if (value < 0) {
    refuse("the horizon cannot be negative");
  }
  return value;
}

Integer checked_steps(const Rational& value) {
  if (value < 1 || value > power(10, 100) || !is_whole(value)) {
    refuse("the number of steps must be a whole number from 1 to 1e100");
  }
  return numerator(value);
}

std::vector<Family::Definition> read_changes(const Arguments& typed, const std::string& flag) {
  std::vector<Family::Definition> changes;
  for (const Arguments::NamedValue& change : typed.named_values(flag)) {
    changes.push_back({change.name, {}, parse_formula(change.value, change.place)});
  }
  return changes;
}

}  // namespace

LoadOptions read_load_options(const Arguments& typed) {
  return {.tau = read_number_flag(typed, "--tau", checked_tau),
          .epsilon = read_number_flag(typed, "--epsilon", [](Rational value) { return value; }),
          .discount_rate = read_number_flag(typed, "--discount-rate", checked_discount_rate),
          .horizon = read_number_flag(typed, "--horizon", checked_horizon),
          .steps = read_number_flag(typed, "--steps", checked_steps),
          .policy = typed.text("--policy"),
          .initial = typed.text("--initial"),
          .reward_shift = typed.read("--reward-shift", parse_reward_shift),
          .set = read_changes(typed, "--set"),
          .perturb = read_changes(typed, "--perturb"),
          .rewards = typed.all("--rewards"),
          .layout = typed.read("--layout", parse_axis_order).value_or(AxisOrder::not_given),
          .as_rates = typed.has(kAsRates),
          .typed = typed};
}

void override_settings(const LoadOptions& options, Case& problem) {
  problem.tau = options.tau ? options.tau : problem.tau;
  problem.epsilon = options.epsilon.value_or(problem.epsilon);
  problem.discount_rate = options.discount_rate ? options.discount_rate : problem.discount_rate;
  problem.horizon = options.horizon;
  problem.steps = options.steps;
}

Arguments arguments_of_call(const Flags& flags, const std::vector<std::string>& own) {
  std::vector<std::string> known = kModelFlags;
  known.insert(known.begin(), kAsRates);
  std::map<std::string, std::vector<std::string>> values;
  for (const auto& [flag, value] : flags) {
    if (std::ranges::count(known, flag) + std::ranges::count(own, flag) == 0) {
      refuse("there is no option {}; {}", excerpt(flag), suggestion(flag, known));
    }
    if (flag != "--set" && flag != "--perturb" && flag != "--rewards") {
      values.erase(flag);
    }
    // Release 1.0 took any value for true.
    const std::string word = in_lower_case(value);
    if (flag != kAsRates || (word != "false" && word != "0" && word != "no" && word != "off")) {
      values[flag].push_back(value);
    }
  }
  return Arguments(std::move(values));
}

std::vector<std::string> model_words(const Arguments& typed) {
  std::vector<std::string> words = typed.words(kModelFlags);
  if (typed.has(kAsRates)) {
    words.emplace_back(kAsRates);
  }
  std::ranges::move(typed.words({"--vary", "--range"}), std::back_inserter(words));
  return words;
}

Family::Definition parameter_at(const std::string& name, const Rational& value) {
  return {name, {}, {{Expression::Kind::number, {}, value, {}}, to_string(value), name}};
}

}  // namespace certmdp
