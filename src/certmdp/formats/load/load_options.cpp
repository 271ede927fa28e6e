#include <array>

#include "certmdp/formats/files/text_lines.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr std::array kSingleOptions{std::pair("--tau", &LoadOptions::tau),
                                    std::pair("--epsilon", &LoadOptions::epsilon),
                                    std::pair("--discount-rate", &LoadOptions::discount_rate),
                                    std::pair("--horizon", &LoadOptions::horizon),
                                    std::pair("--steps", &LoadOptions::steps),
                                    std::pair("--policy", &LoadOptions::policy),
                                    std::pair("--initial", &LoadOptions::initial),
                                    std::pair("--reward-shift", &LoadOptions::reward_shift),
                                    std::pair("--layout", &LoadOptions::layout)};
constexpr std::array kListOptions{std::pair("--set", &LoadOptions::set), std::pair("--perturb", &LoadOptions::perturb),
                                  std::pair("--rewards", &LoadOptions::rewards)};
constexpr const char* kAsRates = "--as-rates";

}  // namespace

std::vector<std::string> LoadOptions::flags() {
  std::vector<std::string> names{kAsRates};
  const auto add = [&](const auto& option) { names.emplace_back(option.first); };
  std::ranges::for_each(kSingleOptions, add);
  std::ranges::for_each(kListOptions, add);
  return names;
}

void LoadOptions::assign(const std::string& flag, const std::string& value) {
  const auto is_named = [&](const auto& option) { return flag == option.first; };
  if (const auto* single = std::ranges::find_if(kSingleOptions, is_named); single != kSingleOptions.end()) {
    this->*single->second = value;
  } else if (const auto* list = std::ranges::find_if(kListOptions, is_named); list != kListOptions.end()) {
    (this->*list->second).push_back(value);
  } else if (flag == kAsRates) {
    // Release 1.0 took any value for true.
    const std::string word = in_lower_case(value);
    as_rates = word != "false" && word != "0" && word != "no" && word != "off";
  } else {
    refuse("there is no option {}; {}", excerpt(flag), suggestion(flag, flags()));
  }
}

std::vector<std::string> LoadOptions::to_arguments() const {
  std::vector<std::string> words;
  for (const auto& [flag, member] : kSingleOptions) {
    if (const auto& value = this->*member) {
      words.insert(words.end(), {flag, *value});
    }
  }
  for (const auto& [flag, member] : kListOptions) {
    for (const std::string& value : this->*member) {
      words.insert(words.end(), {flag, value});
    }
  }
  if (as_rates) {
    words.emplace_back(kAsRates);
  }
  return words;
}

}  // namespace certmdp
