#include "certmdp/formats/load/overrides.hpp"

#include <algorithm>
#include <filesystem>

#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/formats/case/case_tables.hpp"
#include "certmdp/formats/case/policy_file.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

template <typename Use>
void with_number(std::string_view flag, const std::optional<std::string>& text, Use use) {
  if (text) {
    at_place(fmt::format("{} {}", flag, excerpt(*text)), [&] { use(parse_rational(*text)); });
  }
}

}  // namespace

void override_settings(const LoadOptions& options, Case& problem) {
  with_number("--tau", options.tau, [&](const Rational& value) { problem.tau = checked_tau(value); });
  with_number("--epsilon", options.epsilon, [&](const Rational& value) { problem.epsilon = value; });
  with_number("--discount-rate", options.discount_rate,
              [&](const Rational& value) { problem.discount_rate = checked_discount_rate(value); });
  with_number("--horizon", options.horizon, [&](const Rational& value) {
    if (value < 0) {
      refuse("the horizon cannot be negative");
    }
    problem.horizon = value;
  });
  with_number("--steps", options.steps, [&](const Rational& value) {
    if (value < 1 || value > power(10, 100) || !is_whole(value)) {
      refuse("the number of steps must be a whole number from 1 to 1e100");
    }
    problem.steps = numerator(value);
  });
}

void override_distributions(const LoadOptions& options, CaseParts& parts, std::vector<Source>& sources) {
  if (options.policy && !set_builtin_policy(*options.policy, parts)) {
    std::error_code ignored;
    if (*options.policy != "-" && !std::filesystem::exists(*options.policy, ignored)) {
      refuse("--policy {}: there is no such file, and the built-in policies are uniform and optimal",
             excerpt(*options.policy));
    }
    const InputFile file = read_input(*options.policy);
    read_policy_file(file, parts);
    sources.push_back({file.name, sha256(file.bytes)});
  }
  if (options.initial) {
    parts.start_notices.clear();
    parts.rest.initial = at_place("--initial", [&] {
      if (options.initial->starts_with('[')) {
        const JsonNode list = parse_json_text(*options.initial);
        return read_initial(JsonView(list), parts);
      }
      if (*options.initial != "uniform") {
        return point_initial(parts.layout, NameIndex(parts.layout.states, "state").find(*options.initial));
      }
      if (std::ranges::find(parts.layout.states, "uniform") != parts.layout.states.end()) {
        parts.notices.emplace_back("--initial uniform spreads the start over all states, though a state has that name");
      }
      return uniform_initial(parts.layout, parts.numbers);
    });
  }
}

void shift_rewards(const LoadOptions& options, LoadedCase& loaded) {
  if (!loaded.requested_shift) {
    return;
  }
  const std::string place = options.reward_shift ? "--reward-shift" : loaded.sources.front().name + ": reward_shift";
  if (!loaded.problem.has_rewards()) {
    refuse("{}: the model has no rewards", place);
  }
  const std::string& request = *loaded.requested_shift;
  at_place(place, [&] { require_reward_shift(request); });
  if (options.defers_shift) {
    return;
  }
  loaded.reward_shift = request == "auto" ? automatic_shift(least_reward(loaded.problem)) : parse_rational(request);
  loaded.problem = with_reward_shift(std::move(loaded.problem), *loaded.reward_shift);
}

}  // namespace certmdp
